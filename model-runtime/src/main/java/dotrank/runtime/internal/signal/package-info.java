/** What a signal is, and how a set of them becomes a matrix of bytes. It knows no task. */
package dotrank.runtime.internal.signal;
