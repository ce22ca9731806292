/** Asks an analyzer at the words of a project, and stores its lists as examples. */
package dotrank.server.extract;
