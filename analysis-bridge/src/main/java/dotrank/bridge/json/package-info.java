/** Reads and splices JSON in place, so that what is not changed keeps its bytes. */
package dotrank.bridge.json;
