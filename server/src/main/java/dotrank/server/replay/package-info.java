/** The commands that replay the dots of finished code: to record examples, or to measure. */
package dotrank.server.replay;
