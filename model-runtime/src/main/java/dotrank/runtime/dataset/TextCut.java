package dotrank.runtime.dataset;

import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Scope;
import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;

/**
 * A place in a finished text, and what is cut away to show the text as it was typed up to there.
 *
 * @param token the chunk's token that was about to be typed
 */
public record TextCut(
    String text, ParsedFile parsed, int chunk, int token, Scope scope, int offset) {
  public Tokens tokens() {
    return parsed.chunks().get(chunk).tokens();
  }

  String before() {
    return text.substring(0, offset);
  }

  /** Without the rest of the function (outside one, of the file), and with brackets closed. */
  String asTyped() {
    return before() + closersBefore(Integer.MAX_VALUE) + "\n" + text.substring(end());
  }

  /** The start of the line after the function, or else the text's end. */
  public int end() {
    int next = afterFunction();
    // At the end of the file only dedents are left, and their line is the function's last.
    return next < text.length()
        ? Math.max(text.lastIndexOf('\n', next - 1), text.lastIndexOf('\r', next - 1)) + 1
        : text.length();
  }

  /**
   * What closes the open brackets and f-strings, of those that the text closes before this index.
   */
  public String closersBefore(int end) {
    return closingQuote() + bracketsBefore(end);
  }

  /** The same without the quote of a string that the cursor is in. */
  public String bracketsBefore(int end) {
    return closersAt(parsed, chunk, token, end);
  }

  /** Where the token starts, which for a string is before the cursor. */
  public int tokenStart() {
    return offset - closingQuote().length();
  }

  private String closingQuote() {
    boolean inString =
        tokens().kind(token) == TokenKind.STRING
            && offset == parsed.start(chunk) + tokens().start(token) + 1;
    return inString ? text.substring(offset - 1, offset) : "";
  }

  /** The same at any token of a file. */
  static String closersAt(ParsedFile parsed, int chunk, int token, int end) {
    StringBuilder closers = new StringBuilder();
    Tokens tokens = parsed.chunks().get(chunk).tokens();
    Brackets brackets = parsed.chunks().get(chunk).brackets();
    int closer = token;
    for (int open = brackets.around(closer); open != Tokens.NONE; open = brackets.around(open)) {
      while (closer + 1 < tokens.size() && brackets.openerOf(closer) != open) {
        closer++;
      }
      if (parsed.start(chunk) + tokens.start(closer) < end) {
        closers.append(
            switch (tokens.operator(open)) {
              case '(' -> ")";
              case '[' -> "]";
              case '{' -> "}";
              default -> tokens.text(open).replaceAll("[A-Za-z]", "");
            });
      }
    }
    return closers.toString();
  }

  /** Where the first token after the function starts, or else the text's end. */
  private int afterFunction() {
    int end = scope.functionEnd();
    if (end < tokens().size()) {
      return parsed.start(chunk) + tokens().start(end);
    }
    return scope.functionName().exists() && chunk + 1 < parsed.chunks().size()
        ? parsed.start(chunk + 1) + parsed.chunks().get(chunk + 1).tokens().start(0)
        : text.length();
  }
}
