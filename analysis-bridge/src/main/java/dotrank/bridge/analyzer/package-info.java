/** Finds and starts analyzers, and knows how each differs from the others. */
package dotrank.bridge.analyzer;
