/**
 * Ranks the members offered after a dot in Python code. This package is the whole API: {@code
 * dotrank.runtime.dataset} and the packages under {@code dotrank.runtime.internal} may change in
 * any release.
 */
package dotrank.runtime;
