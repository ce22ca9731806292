/**
 * The names that get scored: the analyzer's or dotrank's guesses, and how they fit the typed
 * letters.
 */
package dotrank.runtime.internal.candidates;
