/** Finds Python interpreters and environments. */
package dotrank.bridge.python;
