package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.TokenValue;
import dotrank.runtime.internal.syntax.Tokens;

/**
 * What a name was last bound to.
 *
 * @param at the token where it was bound, if that is in this chunk of the file
 * @param term the token that tells most about its value: the callee, class or module
 * @param hash that token and how it was used; an annotation counts as a call of its class
 */
public record Origin(Kind kind, int at, TokenValue term, int hash) {
  /** How a name came by its value. */
  public enum Kind {
    UNKNOWN,
    IMPORT,
    PARAMETER,
    ANNOTATION,
    VALUE
  }

  static final Origin UNKNOWN = unnamed(Kind.UNKNOWN, Tokens.NONE);

  static Origin unnamed(Kind kind, int at) {
    return new Origin(kind, at, TokenValue.NONE, 0);
  }

  boolean named() {
    return term.exists();
  }

  Origin forLaterChunks() {
    return new Origin(kind, Tokens.NONE, term, hash);
  }
}
