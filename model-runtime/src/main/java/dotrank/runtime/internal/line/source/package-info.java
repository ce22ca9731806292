/** The code that a suggestion for a line may repeat, cut into pieces. */
package dotrank.runtime.internal.line.source;
