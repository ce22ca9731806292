/** The sources of guesses away from a dot, and the mentions that they draw on. */
package dotrank.runtime.internal.name.guess;
