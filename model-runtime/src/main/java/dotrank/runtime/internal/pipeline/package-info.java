/** Loads a model folder, and runs any task from its candidates to its scores. */
package dotrank.runtime.internal.pipeline;
