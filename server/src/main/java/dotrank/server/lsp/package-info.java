/**
 * The language server: the session, its open documents and settings, and the way of each request.
 */
package dotrank.server.lsp;
