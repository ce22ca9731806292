/**
 * The offline commands' one door into the runtime: replaying finished code, stored examples, and
 * arrays for training. It is no promised API and may change in any release.
 */
package dotrank.runtime.dataset;
