/** Reads the items of a completion result, and writes them in another order. */
package dotrank.bridge.items;
