/** The command line. */
package dotrank.server.cli;
