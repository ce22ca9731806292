package dotrank.runtime.internal.syntax;

/**
 * Finds where a name, number, operator or line ends. None of these depends on the lexer's state.
 */
public final class Scanning {
  private static final int TAB_STOP = 8;

  private Scanning() {}

  /** The indentation of a line whose first token starts here. */
  static int column(String text, int firstToken) {
    int i = firstToken;
    while (i > 0 && isBlank(text.charAt(i - 1))) {
      i--;
    }
    int column = 0;
    for (; i < firstToken; i++) {
      column = columnAfter(text.charAt(i), column);
    }
    return column;
  }

  static int columnAfter(char blank, int column) {
    return blank == ' ' ? column + 1 : blank == '\t' ? column + TAB_STOP - column % TAB_STOP : 0;
  }

  /** The character at the index, or 0 past the end. */
  static char at(String text, int i) {
    return i < text.length() ? text.charAt(i) : 0;
  }

  public static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  public static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\uFEFF';
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  public static int lineEnd(String text, int from) {
    int i = from;
    int length = text.length();
    while (i < length && !isLineBreak(text.charAt(i))) {
      i++;
    }
    return i;
  }

  /** The index after the character at {@code i}, where CRLF is one character. */
  static int after(String text, int i) {
    return Math.min(text.length(), at(text, i) == '\r' && at(text, i + 1) == '\n' ? i + 2 : i + 1);
  }

  /** The end of the name that starts at {@code from}, which is {@code from} if none does. */
  static int nameEnd(String text, int from) {
    int i = from;
    for (int length = text.length(); i < length; ) {
      char c = text.charAt(i);
      if (c < 128) {
        char lower = (char) (c | 0x20);
        if (!((lower >= 'a' && lower <= 'z') || c == '_' || (i > from && isDigit(c)))) {
          break;
        }
        i++;
      } else {
        int point = text.codePointAt(i);
        boolean belongs =
            i == from
                ? Character.isUnicodeIdentifierStart(point)
                : Character.isUnicodeIdentifierPart(point)
                    && !Character.isIdentifierIgnorable(point);
        if (!belongs) {
          break;
        }
        i += Character.charCount(point);
      }
    }
    return i;
  }

  static int numberEnd(String text, int from) {
    if (text.charAt(from) == '0' && "xXoObB".indexOf(at(text, from + 1)) >= 0) {
      return digitsEnd(text, from + 2, (at(text, from + 1) | 0x20) == 'x' ? 16 : 10);
    }
    int i = digitsEnd(text, from, 10);
    if (at(text, i) == '.') {
      i = isDigit(at(text, i + 1)) ? digitsEnd(text, i + 1, 10) : i + 1;
    }
    if ((at(text, i) | 0x20) == 'e') {
      int digits = at(text, i + 1) == '+' || at(text, i + 1) == '-' ? i + 2 : i + 1;
      if (isDigit(at(text, digits))) {
        i = digitsEnd(text, digits, 10);
      }
    }
    return (at(text, i) | 0x20) == 'j' ? i + 1 : i;
  }

  private static int digitsEnd(String text, int from, int radix) {
    int i = from;
    while (at(text, i) == '_' || (at(text, i) < 128 && Character.digit(at(text, i), radix) >= 0)) {
      i++;
    }
    return i;
  }

  /** The length of the operator at {@code i}, or 0 if there is none. */
  static int operatorLength(String text, int i) {
    char c = text.charAt(i);
    char next = at(text, i + 1);
    return switch (c) {
      case '(', ')', '[', ']', '{', '}', ',', ';', '~' -> 1;
      case '.' -> next == '.' && at(text, i + 2) == '.' ? 3 : 1;
      case '*', '/', '<', '>' -> {
        int length = next == c ? 2 : 1;
        yield at(text, i + length) == '=' ? length + 1 : length;
      }
      case '-' -> next == '>' || next == '=' ? 2 : 1;
      case '+', '%', '&', '|', '^', '@', '=', '!', ':' -> next == '=' ? 2 : 1;
      default -> 0;
    };
  }
}
