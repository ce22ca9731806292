package dotrank.runtime.internal.line.source;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.Scanning;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Arrays;

/**
 * Code as a line repeats it. A <em>piece</em> is a word, a number, one sign or a line's end, with
 * the space before it. Strings are cut up too. Comments and docstrings are left out.
 */
public final class Pieces {
  public static final int WORD = 1;

  /** A word that is no keyword, so that a line which is alike may have another in its place. */
  public static final int VARIES = 2;

  public static final int SPACED = 4;

  /** With the closing quote, but not the opening one. */
  public static final int IN_STRING = 8;

  /** It stands for text that is never repeated: a secret, or a string of several lines. */
  public static final int HIDDEN = 16;

  public static final int LINE_END = Hashes.of("\n");

  private static final int LONGEST_WORD = Byte.MAX_VALUE;

  private final String text;
  private int[] hashes;
  private int[] starts;
  private byte[] lengths;
  private byte[] flags;
  private int size;
  private final IntHashSet secrets = new IntHashSet(0);

  /** So far it has the end of the line before the text. */
  public Pieces(String text) {
    this.text = text;
    int capacity = text.length() / 4 + 4;
    hashes = new int[capacity];
    starts = new int[capacity];
    lengths = new byte[capacity];
    flags = new byte[capacity];
    add(LINE_END, 0, 0, 0);
  }

  public static Pieces of(Tokens tokens) {
    var pieces = new Pieces(tokens.source());
    int end = 0;
    for (int token = 0; token < tokens.size(); token++) {
      if (!isLayout(tokens, token) && !isDocstring(tokens, token)) {
        if (pieces.breaksLine(end, tokens.start(token))) {
          pieces.endLine(end);
        }
        pieces.add(tokens, token);
        end = tokens.end(token);
      }
    }
    pieces.endLine(end);
    pieces.resize(pieces.size);
    return pieces;
  }

  public static boolean isWordCharacter(char c) {
    return c < 128
        ? c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')
        : Character.isLetterOrDigit(c)
            || Character.isSurrogate(c)
            || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** Where the piece ends that starts here, spaces included. */
  public static int endOfPiece(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) == ' ') {
      end++;
    }
    int first = end;
    while (end < text.length() && isWordCharacter(text.charAt(end))) {
      end++;
    }
    return Math.min(text.length(), Math.max(end, first + 1));
  }

  /** Adds the pieces of a part of the text, which lies within one line. */
  public void split(int from, int to, boolean inString) {
    for (int start = from, end; start < to; start = end) {
      end = start + 1;
      if (text.charAt(start) != ' ') {
        boolean word = isWordCharacter(text.charAt(start));
        while (word && end < to && isWordCharacter(text.charAt(end))) {
          end++;
        }
        int hash = Hashes.of(text, start, end);
        int own = (word ? WORD : 0) | (word && (inString || !Keywords.contains(hash)) ? VARIES : 0);
        own |= (inString ? IN_STRING : 0) | (end - start > LONGEST_WORD ? HIDDEN : 0);
        add(hash, start, end, own);
      }
    }
  }

  public int size() {
    return size;
  }

  /** Of its text without the space. */
  public int hash(int piece) {
    return hashes[piece];
  }

  public int flags(int piece) {
    return flags[piece];
  }

  public int start(int piece) {
    return starts[piece];
  }

  /** Without the space. */
  public String text(int piece) {
    return hashes[piece] == LINE_END
        ? "\n"
        : text.substring(starts[piece], starts[piece] + lengths[piece]);
  }

  public boolean startsWith(int piece, String letters) {
    return letters.length() <= lengths[piece] && text.startsWith(letters, starts[piece]);
  }

  /** The first piece of its line. */
  public int lineStart(int piece) {
    int first = piece;
    while (first > 1 && hashes[first - 1] != LINE_END) {
      first--;
    }
    return first;
  }

  /** The width of the blanks before its line's first piece. */
  public int indentation(int piece) {
    int start = starts[lineStart(piece)];
    int first = start;
    while (first > 0 && Scanning.isBlank(text.charAt(first - 1))) {
      first--;
    }
    return start - first;
  }

  /** The first piece that starts at this offset or later. */
  public int firstFrom(int offset) {
    int low = 1;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether a word with this hash is the whole of a string that was hidden as a secret. */
  public boolean hides(int word) {
    return secrets.contains(word);
  }

  /** The lines of these pieces as code, without what is hidden. */
  public String code(int from, int to) {
    var code = new StringBuilder();
    for (int piece = from; piece < to; piece++) {
      if (hashes[piece - 1] == LINE_END) {
        code.append(" ".repeat(indentation(piece)));
      }
      code.append((flags[piece] & SPACED) != 0 ? " " : "");
      code.append((flags[piece] & HIDDEN) != 0 ? "..." : text(piece));
    }
    return code.toString();
  }

  private static boolean isLayout(Tokens tokens, int token) {
    TokenKind kind = tokens.kind(token);
    return kind == TokenKind.NEWLINE || kind == TokenKind.INDENT || kind == TokenKind.DEDENT;
  }

  private static boolean isDocstring(Tokens tokens, int token) {
    return tokens.kind(token) == TokenKind.STRING
        && isLayout(tokens, token - 1)
        && isLayout(tokens, token + 1);
  }

  private void add(Tokens tokens, int token) {
    int start = tokens.start(token);
    int end = tokens.end(token);
    switch (tokens.kind(token)) {
      case STRING -> {
        int content = start;
        while (!NameStrings.isQuote(text.charAt(content++))) {}
        boolean closed = end > content && text.charAt(end - 1) == text.charAt(content - 1);
        split(start, content, false);
        addContent(tokens, token, content, closed ? end - 1 : end);
        split(closed ? end - 1 : end, end, true);
      }
      case FSTRING_MIDDLE -> addContent(tokens, token, start, end);
      case FSTRING_END -> split(start, end, true);
      default -> split(start, end, tokens.is(token, '{') && opensField(tokens, token));
    }
  }

  private static boolean opensField(Tokens tokens, int brace) {
    TokenKind before = tokens.kind(brace - 1);
    return before == TokenKind.FSTRING_START
        || before == TokenKind.FSTRING_MIDDLE
        || tokens.is(brace - 1, '}');
  }

  private void addContent(Tokens tokens, int token, int start, int end) {
    boolean secret = Secrets.isOne(tokens, token);
    if (secret) {
      secrets.add(Hashes.of(text, start, end));
    }
    if (secret || breaksLine(start, end)) {
      add(0, start, start, WORD | VARIES | IN_STRING | HIDDEN);
    } else {
      split(start, end, true);
    }
  }

  private boolean breaksLine(int from, int to) {
    for (int at = from; at < to; at++) {
      if (Scanning.isLineBreak(text.charAt(at))) {
        return true;
      }
    }
    return false;
  }

  private void endLine(int offset) {
    if (hashes[size - 1] != LINE_END) {
      add(LINE_END, offset, offset, 0);
    }
  }

  private void add(int hash, int start, int end, int own) {
    if (size == hashes.length) {
      resize(2 * size);
    }
    boolean spaced =
        hash != LINE_END && hashes[size - 1] != LINE_END && text.charAt(start - 1) == ' ';
    hashes[size] = hash;
    starts[size] = start;
    lengths[size] = (byte) Math.min(end - start, LONGEST_WORD);
    flags[size++] = (byte) (own | (spaced ? SPACED : 0));
  }

  private void resize(int capacity) {
    hashes = Arrays.copyOf(hashes, capacity);
    starts = Arrays.copyOf(starts, capacity);
    lengths = Arrays.copyOf(lengths, capacity);
    flags = Arrays.copyOf(flags, capacity);
  }
}
