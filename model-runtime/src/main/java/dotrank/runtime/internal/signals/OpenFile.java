package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.index.Occurrences;
import dotrank.runtime.internal.index.Uses;
import dotrank.runtime.internal.text.Tokens;

/**
 * The file being edited, ready for look-ups by name.
 *
 * @param plainNames identifiers that follow no dot, placed by token
 */
public record OpenFile(Outline outline, Uses uses, Occurrences plainNames) {
  public static OpenFile of(Outline outline) {
    Tokens tokens = outline.tokens();
    return new OpenFile(
        outline,
        new Uses(outline),
        new Occurrences(
            tokens.size(),
            token -> tokens.isIdentifier(token) && !tokens.is(token - 1, '.'),
            tokens::hash));
  }
}
