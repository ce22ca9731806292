/** The options and arguments that several commands share, and what they open. */
package dotrank.server.cli.options;
