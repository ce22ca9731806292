/** Keeps an analyzer running for an editor, and gives every request one answer. */
package dotrank.bridge.supervisor;
