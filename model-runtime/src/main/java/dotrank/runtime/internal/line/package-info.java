/** Suggests the rest of a line, piece by piece, and decides where the suggestion may end. */
package dotrank.runtime.internal.line;
