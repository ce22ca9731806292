/** Turns stored examples into arrays for training. It may change in any release. */
package dotrank.runtime.dataset.encode;
