/** Types the words of a project again, and reports how they are ranked. */
package dotrank.server.eval;
