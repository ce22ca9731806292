/** Turns a completion request and the analyzer's answer into the editor's menu. */
package dotrank.server.completion;
