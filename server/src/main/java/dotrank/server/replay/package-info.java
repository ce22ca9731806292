/** Types a word letter by letter as the server would serve it, for the commands. */
package dotrank.server.replay;
