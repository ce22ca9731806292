/** Types a whole line with menus and ghost text, and counts its keys. */
package dotrank.server.eval.keys;
