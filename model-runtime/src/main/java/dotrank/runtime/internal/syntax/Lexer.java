package dotrank.runtime.internal.syntax;

import static dotrank.runtime.internal.syntax.Scanning.after;
import static dotrank.runtime.internal.syntax.Scanning.at;
import static dotrank.runtime.internal.syntax.Scanning.isBlank;
import static dotrank.runtime.internal.syntax.Scanning.isDigit;
import static dotrank.runtime.internal.syntax.Scanning.isLineBreak;
import static dotrank.runtime.internal.syntax.Scanning.lineEnd;
import static dotrank.runtime.internal.syntax.Scanning.nameEnd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lexes Python up to 3.14 as CPython does, and half-typed code as its author most likely meant it.
 * It never throws, never recurses and takes linear time.
 *
 * <p>An unclosed string ends with its line. Unclosed brackets end before the next line that starts
 * with a keyword such as {@code def} or {@code return}. IPython's {@code %magic} and {@code !shell}
 * lines are comments, but for the statement after {@code %time} or {@code %timeit}.
 */
public final class Lexer {
  private static final Set<String> PLAIN_PREFIXES = Set.of("r", "u", "b", "br", "rb", "ur");
  private static final Set<String> FORMAT_PREFIXES = Set.of("f", "fr", "rf", "t", "tr", "rt");

  private static final Pattern TIMING_MAGIC = Pattern.compile("%time(?:it)? +(?=\\w)");

  /** Of a function. */
  private static final int USUAL_TOKENS = 256;

  private enum Mode {
    BRACKET,
    /** The literal text of an f-string. */
    TEXT,
    /** The expression in an f-string's braces. */
    FIELD,
    /** The text after a field's colon. */
    FORMAT_SPEC
  }

  /** Something that is open. {@code quote} and {@code raw} describe the f-string around it. */
  private record Frame(Mode mode, String quote, boolean raw) {
    static final Frame OUTSIDE = new Frame(Mode.BRACKET, "", false);

    Frame as(Mode other) {
      return other == mode ? this : new Frame(other, quote, raw);
    }
  }

  final Tokens tokens;
  private final String text;
  private final Deque<Frame> open = new ArrayDeque<>();
  private final Deque<Integer> indents = new ArrayDeque<>();
  private int position;
  private boolean atLineStart = true;

  /** For a text that starts inside blocks with these columns, outermost first. */
  Lexer(String text, List<Integer> indentsAtStart) {
    this.text = text;
    this.tokens = new Tokens(text, USUAL_TOKENS);
    indentsAtStart.forEach(indents::push);
  }

  public static Tokens lex(String text) {
    var lexer = new Lexer(text, List.of());
    while (lexer.addLine()) {}
    return lexer.tokens;
  }

  /** Gives each logical line's tokens in turn. They last only until the next line's come. */
  public static void forEachLine(String text, Consumer<Tokens> line) {
    var lexer = new Lexer(text, List.of());
    while (lexer.addLine()) {
      line.accept(lexer.tokens);
      lexer.tokens.dropFirst(lexer.tokens.size());
    }
  }

  /**
   * Adds the next logical line to the tokens, after its indents or dedents. If there is none, it
   * adds the last dedents and returns false.
   */
  boolean addLine() {
    while (atLineStart && position < text.length()) {
      lineStart();
    }
    if (atLineStart) {
      dedentTo(0);
      return false;
    }
    while (!atLineStart) {
      Frame frame = innermost();
      if (position >= text.length()) {
        emit(TokenKind.NEWLINE, position);
        atLineStart = true;
      } else if (frame.mode() == Mode.TEXT || frame.mode() == Mode.FORMAT_SPEC) {
        formattedText(frame);
      } else {
        code(frame);
      }
    }
    return true;
  }

  private Frame innermost() {
    Frame frame = open.peekFirst();
    return frame == null ? Frame.OUTSIDE : frame;
  }

  private void emit(TokenKind kind, int end) {
    tokens.add(kind, position, end);
    position = end;
  }

  private void lineStart() {
    int column = 0;
    char c = at(text, position);
    for (; isBlank(c); c = at(text, ++position)) {
      column = Scanning.columnAfter(c, column);
    }
    int statement = c == '%' ? afterTimingMagic() : position;
    c = at(text, statement);
    if (statement == text.length() || isLineBreak(c) || c == '#' || c == '%' || c == '!') {
      position = after(text, lineEnd(text, position));
      return;
    }
    atLineStart = false;
    dedentTo(column);
    if (column > (indents.isEmpty() ? 0 : indents.getFirst())) {
      indents.push(column);
      emit(TokenKind.INDENT, position);
    }
    position = statement;
  }

  private int afterTimingMagic() {
    Matcher magic = TIMING_MAGIC.matcher(text).region(position, text.length());
    return magic.lookingAt() ? magic.end() : position;
  }

  private void dedentTo(int column) {
    while (!indents.isEmpty() && indents.getFirst() > column) {
      indents.pop();
      emit(TokenKind.DEDENT, position);
    }
  }

  private void code(Frame frame) {
    char c = text.charAt(position);
    if (isBlank(c)) {
      do {
        position++;
      } while (at(text, position) == ' ');
    } else if (isLineBreak(c)) {
      lineBreak();
    } else if (c == '#') {
      position = lineEnd(text, position);
    } else if (c == '\\' && isLineBreak(at(text, position + 1))) {
      position = after(text, position + 1);
    } else if (c == '"' || c == '\'') {
      string(position);
    } else if (isDigit(c) || (c == '.' && isDigit(at(text, position + 1)))) {
      emit(TokenKind.NUMBER, Scanning.numberEnd(text, position));
    } else {
      int end = nameEnd(text, position);
      if (end > position) {
        nameOrPrefixedString(end);
      } else {
        operator(c, frame);
      }
    }
  }

  private void lineBreak() {
    int next = after(text, position);
    if (open.isEmpty() || startsStatement(next)) {
      open.clear();
      emit(TokenKind.NEWLINE, next);
      atLineStart = true;
    } else {
      position = next;
    }
  }

  private boolean startsStatement(int lineStart) {
    int i = lineStart;
    while (isBlank(at(text, i))) {
      i++;
    }
    return text.startsWith("async def ", i)
        || Keywords.startsStatement(Hashes.of(text, i, nameEnd(text, i)));
  }

  private void nameOrPrefixedString(int end) {
    char next = at(text, end);
    if ((next == '"' || next == '\'') && end - position <= 2) {
      String prefix = text.substring(position, end).toLowerCase(Locale.ROOT);
      if (PLAIN_PREFIXES.contains(prefix)) {
        string(end);
        return;
      }
      if (FORMAT_PREFIXES.contains(prefix)) {
        String quote = quoteAt(end);
        open.push(new Frame(Mode.TEXT, quote, prefix.contains("r")));
        emit(TokenKind.FSTRING_START, end + quote.length());
        return;
      }
    }
    emit(TokenKind.NAME, end);
  }

  private String quoteAt(int i) {
    String triple = text.charAt(i) == '"' ? "\"\"\"" : "'''";
    return text.startsWith(triple, i) ? triple : triple.substring(2);
  }

  private void string(int quoteStart) {
    String quote = quoteAt(quoteStart);
    int i = quoteStart + quote.length();
    char mark = quote.charAt(0);
    for (int length = text.length(); i < length; ) {
      char c = text.charAt(i);
      if (c < ' ' && endsUnclosed(quote, i)) {
        break;
      }
      if (c == mark && text.startsWith(quote, i)) {
        emit(TokenKind.STRING, i + quote.length());
        return;
      }
      i = c == '\\' ? after(text, i + 1) : i + 1;
    }
    emit(TokenKind.STRING, i);
    // In f"{user." the quote was meant to end the f-string, not to start another string.
    if (innermost().quote().equals(quote)) {
      leaveFormattedString();
    }
  }

  private boolean endsUnclosed(String quote, int i) {
    return quote.length() == 1 && isLineBreak(text.charAt(i));
  }

  private void leaveFormattedString() {
    Mode left = Mode.FIELD;
    while (left != Mode.TEXT) {
      left = open.pop().mode();
    }
  }

  private void operator(char c, Frame frame) {
    int length = Scanning.operatorLength(text, position);
    if (length == 0) {
      emit(TokenKind.ERROR, position + Character.charCount(text.codePointAt(position)));
      return;
    }
    if (c == '(' || c == '[' || c == '{') {
      open.push(frame.as(Mode.BRACKET));
    } else if (c == '}' || ((c == ')' || c == ']') && frame.mode() == Mode.BRACKET)) {
      open.poll();
    } else if (c == ':' && frame.mode() == Mode.FIELD) {
      open.push(open.pop().as(Mode.FORMAT_SPEC));
      length = 1;
    }
    emit(TokenKind.OPERATOR, position + length);
  }

  private void formattedText(Frame frame) {
    int end = formattedTextEnd(frame);
    if (end > position) {
      emit(TokenKind.FSTRING_MIDDLE, end);
    }
    char c = at(text, position);
    if (c == '{') {
      open.push(frame.as(Mode.FIELD));
      emit(TokenKind.OPERATOR, position + 1);
    } else if (c == '}') {
      open.pop();
      emit(TokenKind.OPERATOR, position + 1);
    } else {
      leaveFormattedString();
      if (text.startsWith(frame.quote(), position)) {
        emit(TokenKind.FSTRING_END, position + frame.quote().length());
      }
    }
  }

  private int formattedTextEnd(Frame frame) {
    boolean inSpec = frame.mode() == Mode.FORMAT_SPEC;
    int i = position;
    while (i < text.length() && !endsUnclosed(frame.quote(), i)) {
      char c = text.charAt(i);
      char next = at(text, i + 1);
      if (c == '{' && next == '{' && !inSpec) {
        i += 2;
      } else if (c == '{' || (c == '}' && inSpec) || text.startsWith(frame.quote(), i)) {
        break;
      } else if (c == '\\' && !frame.raw() && text.startsWith("N{", i + 1)) {
        i += 3; // A character's name. Its closing brace is plain text.
      } else if (c == '\\' && next != '{' && next != '}') {
        i = after(text, i + 1);
      } else {
        i++;
      }
    }
    return i;
  }
}
