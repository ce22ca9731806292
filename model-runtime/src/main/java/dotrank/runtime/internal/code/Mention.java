package dotrank.runtime.internal.code;

import dotrank.runtime.internal.text.Tokens;

/**
 * A name's use after a dot, or its definition in a class or module.
 *
 * @param name the hash of the name
 * @param classKey see {@link Scope#classKey}
 * @param reach see {@link Sequel#reach}
 * @param row one {@link Row}, not to be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Mentions are never compared.
public record Mention(Tokens tokens, int token, int name, int classKey, int reach, long[] row) {
  public String text() {
    return tokens.text(token);
  }

  public Row.Role role() {
    return Row.role(row, 0);
  }

  public char get(Facet facet) {
    return Lanes.get(row, 0, facet);
  }
}
