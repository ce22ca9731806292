/** Immutable snapshots of the documents and notebooks that the editor has open. */
package dotrank.server.document;
