/** The language server: open documents, settings, and the rewriting of completion lists. */
package dotrank.server.lsp;
