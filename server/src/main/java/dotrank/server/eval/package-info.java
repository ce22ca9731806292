/** Labels a project's dots with an analyzer, replays them, and reports the scores. */
package dotrank.server.eval;
