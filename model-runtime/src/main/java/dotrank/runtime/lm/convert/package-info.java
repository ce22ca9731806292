/**
 * Converts a Llama checkpoint into the folder that a language model is loaded from. It is not part
 * of the released API, and may change in any release.
 */
package dotrank.runtime.lm.convert;
