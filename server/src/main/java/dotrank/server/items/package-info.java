/** What an editor or a command needs of one item: its star, detail, label and resolving. */
package dotrank.server.items;
