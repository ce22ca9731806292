/**
 * The optional language model: runs a converted Llama, and predicts the word at a cursor. It is not
 * part of the released API, and may change in any release.
 */
package dotrank.runtime.lm;
