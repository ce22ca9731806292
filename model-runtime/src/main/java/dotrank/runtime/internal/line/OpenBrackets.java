package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.internal.syntax.NameStrings;
import org.jspecify.annotations.Nullable;

/**
 * The brackets and quotes that are open at a place of a line.
 *
 * @param closers what closes them, the innermost last
 * @param formats a bit for each of them that is an f-string
 * @param fewest the least number that was open at any place since {@link #marked}
 * @param escaped whether a backslash in a string stands just before the place
 */
record OpenBrackets(String closers, long formats, int fewest, boolean escaped) {
  /** Outside any string. */
  static OpenBrackets of(String closers) {
    return new OpenBrackets(closers, 0, closers.length(), false);
  }

  int depth() {
    return closers.length();
  }

  /** What would close the innermost, or 0. */
  char innermost() {
    return closers.isEmpty() ? 0 : closers.charAt(depth() - 1);
  }

  boolean inString() {
    return NameStrings.isQuote(innermost());
  }

  OpenBrackets marked() {
    return new OpenBrackets(closers, formats, depth(), escaped);
  }

  /** After the line's text from one index to another. Null at a stray closer or a comment. */
  @Nullable OpenBrackets after(String line, int from, int to) {
    OpenBrackets open = this;
    for (int at = from; at < to && open != null; at++) {
      open = open.inString() ? open.afterText(line, at) : open.afterCode(line, at);
    }
    return open;
  }

  private OpenBrackets afterText(String line, int at) {
    char c = line.charAt(at);
    if (escaped || c == '\\') {
      return new OpenBrackets(closers, formats, fewest, !escaped);
    }
    if (c == '{' && (formats >>> (depth() - 1) & 1) != 0) {
      return opened('}', false);
    }
    return c == innermost() ? closed() : this;
  }

  private @Nullable OpenBrackets afterCode(String line, int at) {
    char c = line.charAt(at);
    return switch (c) {
      case '(' -> opened(')', false);
      case '[' -> opened(']', false);
      case '{' -> opened('}', false);
      case '"', '\'' -> opened(c, hasFormatPrefix(line, at));
      case ')', ']', '}' -> c == innermost() ? closed() : null;
      case '#' -> null;
      default -> this;
    };
  }

  private static boolean hasFormatPrefix(String line, int quote) {
    int start = quote;
    while (start > 0 && Pieces.isWordCharacter(line.charAt(start - 1))) {
      start--;
    }
    return start < quote && line.substring(start, quote).matches("(?i)r?[ft]|[ft]r");
  }

  private OpenBrackets opened(char closer, boolean format) {
    long bit = 1L << depth();
    return new OpenBrackets(
        closers + closer, format ? formats | bit : formats & ~bit, fewest, false);
  }

  private OpenBrackets closed() {
    return new OpenBrackets(
        closers.substring(0, depth() - 1), formats, Math.min(fewest, depth() - 1), false);
  }
}
