/** The tables of how the training corpus of a model uses members and names. */
package dotrank.runtime.internal.corpus;
