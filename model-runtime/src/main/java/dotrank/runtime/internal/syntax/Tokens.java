package dotrank.runtime.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** The tokens of one text, addressed by index. Only the lexer adds to them. */
public final class Tokens {
  /** Stands for a token that does not exist. Every method but the positions accepts it. */
  public static final int NONE = -1;

  private static final TokenKind[] KINDS = TokenKind.values();

  /** The network reads only the first few pieces of a token anyway. */
  private static final int LONGEST_SPELLING = 40;

  /** The mark of a name that is no keyword. A one-character operator's mark is its character. */
  private static final byte IDENTIFIER = 1;

  private final String source;
  private byte[] kinds;
  private byte[] marks;
  private int[] starts;
  private int[] ends;
  private int[] hashes;
  private int size;

  Tokens(String source, int capacity) {
    this.source = source;
    kinds = new byte[capacity];
    marks = new byte[capacity];
    starts = new int[capacity];
    ends = new int[capacity];
    hashes = new int[capacity];
  }

  void add(TokenKind kind, int start, int end) {
    if (size == kinds.length) {
      int capacity = 2 * size;
      kinds = Arrays.copyOf(kinds, capacity);
      marks = Arrays.copyOf(marks, capacity);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      hashes = Arrays.copyOf(hashes, capacity);
    }
    @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
    int code = kind.ordinal();
    kinds[size] = (byte) code;
    starts[size] = start;
    ends[size] = end;
    boolean spelled = kind == TokenKind.NAME || kind == TokenKind.OPERATOR;
    hashes[size] = spelled ? Hashes.of(source, start, end) : code + 1;
    if (kind == TokenKind.OPERATOR && end - start == 1) {
      marks[size] = (byte) source.charAt(start);
    } else {
      marks[size] = kind == TokenKind.NAME && !Keywords.contains(hashes[size]) ? IDENTIFIER : 0;
    }
    size++;
  }

  /**
   * So many tokens from the start, with the text between these offsets as a source of their own.
   */
  Tokens first(int count, int from, int to) {
    Tokens first = new Tokens(source.substring(from, to), count);
    first.size = count;
    copyTo(first, 0);
    for (int token = 0; token < count; token++) {
      first.starts[token] -= from;
      first.ends[token] -= from;
    }
    return first;
  }

  void dropFirst(int count) {
    size -= count;
    copyTo(this, count);
  }

  private void copyTo(Tokens other, int from) {
    System.arraycopy(kinds, from, other.kinds, 0, other.size);
    System.arraycopy(marks, from, other.marks, 0, other.size);
    System.arraycopy(starts, from, other.starts, 0, other.size);
    System.arraycopy(ends, from, other.ends, 0, other.size);
    System.arraycopy(hashes, from, other.hashes, 0, other.size);
  }

  public String source() {
    return source;
  }

  public int size() {
    return size;
  }

  /** The token's kind. Before the first token and after the last there are line ends. */
  public TokenKind kind(int token) {
    return token < 0 || token >= size ? TokenKind.NEWLINE : KINDS[kinds[token]];
  }

  public int start(int token) {
    return starts[token];
  }

  public int end(int token) {
    return ends[token];
  }

  /** The hash of a name's or operator's text; other tokens have one hash for each kind. */
  public int hash(int token) {
    return token < 0 || token >= size ? 0 : hashes[token];
  }

  public String text(int token) {
    return token < 0 || token >= size ? "" : source.substring(starts[token], ends[token]);
  }

  /** Whether the token is the one-character operator given. */
  public boolean is(int token, char operator) {
    return operator(token) == operator;
  }

  /** The character of a one-character operator, else 0. */
  public char operator(int token) {
    return token < 0 || token >= size || marks[token] == IDENTIFIER ? 0 : (char) marks[token];
  }

  /** Whether the token is a name and no keyword. */
  public boolean isIdentifier(int token) {
    return token >= 0 && token < size && marks[token] == IDENTIFIER;
  }

  public TokenValue term(int token) {
    if (token == NONE) {
      return TokenValue.NONE;
    }
    String name = name(token);
    boolean asSpelled = kind(token) == TokenKind.NAME && name.length() <= LONGEST_SPELLING;
    return new TokenValue(name, asSpelled ? name : spelling(token), hash(token));
  }

  /** The last token that starts before the offset, or {@link #NONE}. */
  public int lastStartingBefore(int offset) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** Whether a {@code #} that is in no token stands before this offset, on its line. */
  public boolean isInComment(int offset) {
    int token = lastStartingBefore(offset);
    int gapStart = token == NONE ? 0 : ends[token];
    for (int at = offset - 1; at >= gapStart && !Scanning.isLineBreak(source.charAt(at)); at--) {
      if (source.charAt(at) == '#') {
        return true;
      }
    }
    return false;
  }

  /** A name's text, or a string's content if that could be a name, else the empty string. */
  public String name(int token) {
    if (kind(token) == TokenKind.NAME) {
      return text(token);
    }
    if (kind(token) != TokenKind.STRING) {
      return "";
    }
    int from = starts[token] + 1;
    int to = ends[token] - 1;
    if (to <= from || to - from > LONGEST_SPELLING) {
      return "";
    }
    for (int i = from; i < to; i++) {
      if (!Character.isUnicodeIdentifierPart(source.charAt(i))) {
        return "";
      }
    }
    return source.substring(from, to);
  }

  /** The token as the network reads it: free of line ends, indentation and the choice of quote. */
  public String spelling(int token) {
    if (token == NONE) {
      return TokenValue.NONE.spelling();
    }
    return switch (kind(token)) {
      case NAME, OPERATOR ->
          source.substring(starts[token], Math.min(ends[token], starts[token] + LONGEST_SPELLING));
      case NUMBER -> ends[token] - starts[token] == 1 ? text(token) : "<number>";
      case STRING -> "\"" + name(token);
      case FSTRING_START -> "f\"";
      case FSTRING_MIDDLE -> "<text>";
      case FSTRING_END -> "\"";
      case NEWLINE -> "<newline>";
      case INDENT -> "<indent>";
      case DEDENT -> "<dedent>";
      case ERROR -> "<error>";
    };
  }

  /** How many of these items, which are in the order of the text, stand before a token. */
  public static <T> int countBefore(List<T> items, ToIntFunction<T> tokenOf, int token) {
    int low = 0;
    int high = items.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (tokenOf.applyAsInt(items.get(middle)) < token) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
