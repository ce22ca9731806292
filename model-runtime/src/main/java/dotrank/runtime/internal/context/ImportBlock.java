package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;

/** Finds the imports at the top of a file. */
public final class ImportBlock {
  private ImportBlock() {}

  /**
   * The start of the line after the docstring and the imports that the file starts with, as far as
   * they end before the cursor. Without any, that of the first line of code.
   */
  public static int endIn(ParsedFile file, int cursor) {
    Tokens tokens = file.chunks().get(0).tokens();
    String text = tokens.source();
    int end = tokens.size() == 0 ? 0 : startOfLine(text, Math.min(cursor, tokens.start(0)));
    for (int first = 0, last = 0; belongs(tokens, first); first = ++last) {
      while (tokens.kind(last) != TokenKind.NEWLINE) {
        last++;
      }
      if (last >= tokens.size() || tokens.start(last) >= cursor) {
        break;
      }
      end = tokens.end(last);
    }
    return end;
  }

  private static boolean belongs(Tokens tokens, int first) {
    return tokens.hash(first) == Keywords.IMPORT
        || tokens.hash(first) == Keywords.FROM
        || (first == 0
            && tokens.kind(0) == TokenKind.STRING
            && tokens.kind(1) == TokenKind.NEWLINE);
  }

  private static int startOfLine(String text, int offset) {
    return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
  }
}
