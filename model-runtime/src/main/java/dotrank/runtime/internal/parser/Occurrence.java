package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.Tokens;

/**
 * A name's use after a dot, or its definition in a class or module.
 *
 * @param name the hash of the name
 * @param classKey see {@link Scope#classKey}
 * @param reach see {@link TrailingContext#reach}
 * @param row one {@link PackedOccurrence}, not to be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Mentions are never compared.
public record Occurrence(Tokens tokens, int token, int name, int classKey, int reach, long[] row) {
  public String text() {
    return tokens.text(token);
  }

  public PackedOccurrence.Role role() {
    return PackedOccurrence.role(row, 0);
  }

  public char get(Facet facet) {
    return PackedShorts.get(row, 0, facet);
  }
}
