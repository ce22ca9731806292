/** Texts, positions and URIs as the protocol counts and spells them. */
package dotrank.bridge.text;
