/** Asks an analyzer blocking questions, for the commands. */
package dotrank.bridge.client;
