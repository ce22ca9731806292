package dotrank.runtime.internal.line.source;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Lexer;
import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.Scanning;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Arrays;
import java.util.function.IntConsumer;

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

  /** For each piece of a file, its comments included. */
  private static final int USUAL_CHARACTERS = 6;

  private static final int FLAG_BITS = 5;
  private static final int MOST_INDENTATION = Character.MAX_VALUE >> FLAG_BITS;

  /** Each distinct piece once, ended by a line break. The code itself would take twice the room. */
  private final StringBuilder spellings = new StringBuilder();

  private final IntIntHashMap spellingByHash = new IntIntHashMap();
  private final IntHashSet secrets = new IntHashSet(0);
  private final IntConsumer whenAdded;
  private int[] hashes;

  /** The indentation of a piece's line, above its flags. */
  private char[] marks;

  private int size;

  /** So far it has the end of the line before the text. */
  public Pieces(int capacity) {
    this(capacity, start -> {});
  }

  private Pieces(int capacity, IntConsumer whenAdded) {
    this.whenAdded = whenAdded;
    hashes = new int[capacity + 1];
    marks = new char[capacity + 1];
    hashes[size++] = LINE_END;
    spellingByHash.put(LINE_END, 0);
  }

  static Pieces of(String text) {
    var pieces = new Pieces(text.length() / USUAL_CHARACTERS);
    Lexer.forEachLine(text, pieces::addLines);
    return pieces.trimmed();
  }

  static Pieces of(Tokens tokens) {
    return of(tokens, start -> {});
  }

  /** {@code whenAdded} is told where each piece after the first starts. */
  static Pieces of(Tokens tokens, IntConsumer whenAdded) {
    var pieces = new Pieces(tokens.size() + tokens.size() / 2, whenAdded);
    pieces.addLines(tokens);
    return pieces.trimmed();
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

  /** Adds the pieces of a part of a text, which lies within one line. */
  public void split(String text, int from, int to, boolean inString) {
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
        add(hash, text, start, end, own);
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
    return marks[piece] & ((1 << FLAG_BITS) - 1);
  }

  /** Without the space. */
  public String text(int piece) {
    int start = spellingByHash.get(hashes[piece]);
    return hashes[piece] == LINE_END
        ? "\n"
        : spellings.substring(start, spellings.indexOf("\n", start));
  }

  /** The letters hold no line break. */
  public boolean startsWith(int piece, String letters) {
    int start = spellingByHash.get(hashes[piece]);
    int same = 0;
    while (hashes[piece] != LINE_END
        && same < letters.length()
        && spellings.charAt(start + same) == letters.charAt(same)) {
      same++;
    }
    return same == letters.length();
  }

  /** The last piece before this one that follows pieces with these hashes, or 0. */
  public int lastAfter(int[] run, int before) {
    for (int hash : run) {
      if (!spellingByHash.containsKey(hash)) {
        return 0;
      }
    }
    int last = run[run.length - 1];
    int[] all = hashes;
    for (int piece = before - 1; piece >= run.length; piece--) {
      if (all[piece - 1] == last
          && all[piece - run.length] == run[0]
          && Arrays.equals(all, piece - run.length, piece, run, 0, run.length)) {
        return piece;
      }
    }
    return 0;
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
    return marks[piece] >> FLAG_BITS;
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
      code.append((flags(piece) & SPACED) != 0 ? " " : "");
      code.append((flags(piece) & HIDDEN) != 0 ? "..." : text(piece));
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

  private void addLines(Tokens tokens) {
    String text = tokens.source();
    int end = tokens.size() == 0 ? 0 : tokens.start(0);
    for (int token = 0; token < tokens.size(); token++) {
      if (!isLayout(tokens, token) && !isDocstring(tokens, token)) {
        if (breaksLine(text, end, tokens.start(token))) {
          endLine(text, end);
        }
        add(tokens, token);
        end = tokens.end(token);
      }
    }
    endLine(text, end);
  }

  private void add(Tokens tokens, int token) {
    String text = tokens.source();
    int start = tokens.start(token);
    int end = tokens.end(token);
    switch (tokens.kind(token)) {
      case STRING -> {
        int content = start;
        while (!NameStrings.isQuote(text.charAt(content++))) {}
        boolean closed = end > content && text.charAt(end - 1) == text.charAt(content - 1);
        split(text, start, content, false);
        addContent(tokens, token, content, closed ? end - 1 : end);
        split(text, closed ? end - 1 : end, end, true);
      }
      case FSTRING_MIDDLE -> addContent(tokens, token, start, end);
      case FSTRING_END -> split(text, start, end, true);
      default -> split(text, start, end, tokens.is(token, '{') && opensField(tokens, token));
    }
  }

  private static boolean opensField(Tokens tokens, int brace) {
    TokenKind before = tokens.kind(brace - 1);
    return before == TokenKind.FSTRING_START
        || before == TokenKind.FSTRING_MIDDLE
        || tokens.is(brace - 1, '}');
  }

  private void addContent(Tokens tokens, int token, int start, int end) {
    String text = tokens.source();
    boolean secret = Secrets.isOne(tokens, token);
    if (secret) {
      secrets.add(Hashes.of(text, start, end));
    }
    if (secret || breaksLine(text, start, end)) {
      add(0, text, start, start, WORD | VARIES | IN_STRING | HIDDEN);
    } else {
      split(text, start, end, true);
    }
  }

  private static boolean breaksLine(String text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (Scanning.isLineBreak(text.charAt(at))) {
        return true;
      }
    }
    return false;
  }

  private void endLine(String text, int offset) {
    if (hashes[size - 1] != LINE_END) {
      add(LINE_END, text, offset, offset, 0);
    }
  }

  private void add(int hash, String text, int start, int end, int flags) {
    if (size == hashes.length) {
      resize(size + 1 + size / 2);
    }
    int slot = spellingByHash.indexOf(hash);
    if (!spellingByHash.indexExists(slot)) {
      spellingByHash.indexInsert(slot, hash, spellings.length());
      spellings.append(text, start, Math.min(end, start + LONGEST_WORD)).append('\n');
    }
    boolean first = hashes[size - 1] == LINE_END;
    boolean spaced = hash != LINE_END && !first && text.charAt(start - 1) == ' ';
    int indentation = first ? blanksBefore(text, start) : indentation(size - 1);
    hashes[size] = hash;
    marks[size++] = (char) (indentation << FLAG_BITS | flags | (spaced ? SPACED : 0));
    whenAdded.accept(start);
  }

  private static int blanksBefore(String text, int start) {
    int first = start;
    while (first > 0 && Scanning.isBlank(text.charAt(first - 1))) {
      first--;
    }
    return Math.min(start - first, MOST_INDENTATION);
  }

  private Pieces trimmed() {
    resize(size);
    spellings.trimToSize();
    return this;
  }

  private void resize(int capacity) {
    hashes = Arrays.copyOf(hashes, capacity);
    marks = Arrays.copyOf(marks, capacity);
  }
}
