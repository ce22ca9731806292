/** Reads a repository without touching it, and keeps a temporary copy for the analyzer. */
package dotrank.server.eval.checkout;
