/** Starts ONNX Runtime in the same way for every network. */
package dotrank.runtime.internal.onnx;
