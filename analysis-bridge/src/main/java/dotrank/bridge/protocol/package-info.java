/** The Language Server Protocol as bytes: framing, raw JSON, messages and positions. */
package dotrank.bridge.protocol;
