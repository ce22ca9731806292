/** Splits tokens and runs the small networks. */
package dotrank.runtime.internal.network;
