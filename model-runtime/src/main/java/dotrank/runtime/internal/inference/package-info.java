/** Loads a model folder, and runs the pipeline from a context to an ordered menu. */
package dotrank.runtime.internal.inference;
