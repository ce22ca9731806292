package dotrank.runtime.internal.syntax;

/**
 * Strings that could be names: keys, columns, option values and the like. One has plain quotes
 * round a word, which may go on with hyphens and dots as {@code "utf-8"} does.
 */
public final class NameStrings {
  private static final int LONGEST = 40;

  private NameStrings() {}

  /** What stands between the quotes, if the token is such a string, and else the empty string. */
  public static String contentOf(Tokens tokens, int token) {
    if (!opensPlainly(tokens, token)) {
      return "";
    }
    String source = tokens.source();
    int quote = tokens.start(token);
    int end = endOfName(source, quote + 1);
    return end == tokens.end(token) - 1 && source.charAt(end) == source.charAt(quote)
        ? source.substring(quote + 1, end)
        : "";
  }

  /** Whether the token is a string with no prefix and a single quote. */
  public static boolean opensPlainly(Tokens tokens, int token) {
    if (tokens.kind(token) != TokenKind.STRING) {
      return false;
    }
    int start = tokens.start(token);
    return isQuote(tokens.source().charAt(start))
        && !tokens.source().startsWith("\"\"\"", start)
        && !tokens.source().startsWith("'''", start);
  }

  public static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  /** Where the longest name that starts at this index ends. Without one, that is the index. */
  public static int endOfName(String text, int start) {
    int end = start;
    int limit = Math.min(text.length(), start + LONGEST);
    while (end < limit && continuesName(text.charAt(end), end == start)) {
      end++;
    }
    return end;
  }

  private static boolean continuesName(char c, boolean first) {
    return Character.isLetter(c)
        || c == '_'
        || (!first && (Character.isDigit(c) || c == '-' || c == '.'));
  }
}
