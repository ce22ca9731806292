/** Declares and computes what the model is told of each candidate. It knows no model. */
package dotrank.runtime.internal.signals;
