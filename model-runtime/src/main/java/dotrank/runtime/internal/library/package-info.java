/** Counts the members in the examples of installed packages' docstrings. Nothing there is run. */
package dotrank.runtime.internal.library;
