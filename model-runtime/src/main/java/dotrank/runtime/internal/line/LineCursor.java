package dotrank.runtime.internal.line;

import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Scanning;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cursor at which the rest of a line may be suggested: in code, with nothing after it but what an
 * editor has closed.
 */
public final class LineCursor {
  /** In characters. A longer line is data. */
  private static final int LONGEST_LINE = 200;

  /** Bounds the search for brackets in a statement of very many lines. */
  private static final int MOST_TOKENS = 4000;

  private static final int DEEPEST = 32;

  /** What may follow the closers, as in {@code def f():}. */
  private static final Pattern TAIL = Pattern.compile("[:,]?");

  /** A docstring, a string that goes on below, or one of IPython's commands. */
  private static final Pattern NO_CODE = Pattern.compile("^[%!]|\"\"\"|\'\'\'");

  private static final Pattern STARTS_WITH_STRING = Pattern.compile("[rRuU]?[\"']");

  final ParsedFile file;
  final int offset;
  final int lineStart;
  final int lineEnd;
  final int indentation;

  /** The line up to the cursor, without its indentation. */
  final String typed;

  final OpenBrackets atLineStart;
  private final OpenBrackets open;
  private final String after;
  private final int pending;
  private final int unclosed;

  private LineCursor(
      ParsedFile file,
      int offset,
      String before,
      String after,
      OpenBrackets atLineStart,
      OpenBrackets open) {
    this.file = file;
    this.offset = offset;
    this.lineStart = offset - before.length();
    this.lineEnd = offset + after.length();
    this.typed = before.stripLeading();
    this.indentation = before.length() - typed.length();
    this.atLineStart = atLineStart;
    this.open = open.marked();
    this.after = after.stripTrailing();
    int count = 0;
    while (count < Math.min(open.depth(), after.length())
        && after.charAt(count) == open.closers().charAt(open.depth() - 1 - count)) {
      count++;
    }
    this.pending = count;
    this.unclosed = this.after.isEmpty() ? unclosedInStatement() : 0;
  }

  public static Optional<LineCursor> at(ParsedFile file, int offset) {
    int chunk = file.chunkAt(offset);
    Tokens tokens = file.chunks().get(chunk).tokens();
    String text = tokens.source();
    int cursor = offset - file.start(chunk);
    int start = cursor;
    while (start > 0
        && cursor - start <= LONGEST_LINE
        && !Scanning.isLineBreak(text.charAt(start - 1))) {
      start--;
    }
    int end = Scanning.lineEnd(text, cursor);
    int above = tokens.lastStartingBefore(start);
    boolean inLongString = tokens.kind(above) != TokenKind.NEWLINE && tokens.end(above) >= start;
    if (end - start > LONGEST_LINE || inLongString) {
      return Optional.empty();
    }
    String before = text.substring(start, cursor);
    String typed = before.stripLeading();
    String outer = closersAfter(tokens, above);
    boolean startsStatement = outer.isEmpty();
    if (outer.contains("\"")
        || outer.length() > DEEPEST
        || NO_CODE.matcher(typed).find()
        || (startsStatement && STARTS_WITH_STRING.matcher(typed).lookingAt())) {
      return Optional.empty();
    }
    OpenBrackets atLineStart = OpenBrackets.of(outer);
    return Optional.ofNullable(atLineStart.after(typed, 0, typed.length()))
        .map(
            open ->
                new LineCursor(
                    file, offset, before, text.substring(cursor, end), atLineStart, open))
        .filter(LineCursor::hasOnlyClosersAfter);
  }

  /**
   * How many of the characters after the cursor this text takes the place of, if it can be inserted
   * here. It cannot if it leaves a bracket or quote of its own open, or closes one that is closed
   * further down.
   */
  public OptionalInt replacedBy(String text) {
    OpenBrackets end = openAfter(text);
    return end == null || end.depth() != end.fewest() || end.escaped()
        ? OptionalInt.empty()
        : replacedByRest(text);
  }

  /** The same for what is left of a suggestion that the user is typing along. */
  public OptionalInt replacedByRest(String text) {
    OpenBrackets end = openAfter(text);
    int closed = end == null ? Integer.MAX_VALUE : open.depth() - end.fewest();
    if (closed > pending + unclosed) {
      return OptionalInt.empty();
    }
    // What follows the last closer would come before the tail.
    boolean passesTail =
        closed == pending
            && after.length() > pending
            && !text.endsWith(after.substring(pending - 1, pending));
    return passesTail ? OptionalInt.empty() : OptionalInt.of(Math.min(closed, pending));
  }

  /** The file once this text has been typed, as by an editor that closes brackets. */
  public ParsedFile fileAfter(String text) {
    OpenBrackets end = openAfter(text);
    if (text.isEmpty() || end == null) {
      return file;
    }
    int closed = Math.min(open.depth() - end.fewest(), pending);
    String opened = new StringBuilder(end.closers().substring(end.fewest())).reverse().toString();
    return IncrementalParser.of(file).replace(offset, offset + closed, text + opened).parse();
  }

  private @Nullable OpenBrackets openAfter(String text) {
    return open.after(typed + text, typed.length(), typed.length() + text.length());
  }

  private boolean hasOnlyClosersAfter() {
    return after.isEmpty() || (pending > 0 && TAIL.matcher(after.substring(pending)).matches());
  }

  /** Of the brackets that are open after a token. An f-string gives a quote. */
  private static String closersAfter(Tokens tokens, int last) {
    int first = last + 1;
    while (first > last - MOST_TOKENS && tokens.kind(first - 1) != TokenKind.NEWLINE) {
      first--;
    }
    var closers = new StringBuilder();
    for (int token = first; token <= last; token++) {
      int opens = "([{".indexOf(tokens.operator(token));
      if (opens >= 0 || tokens.kind(token) == TokenKind.FSTRING_START) {
        closers.append(opens >= 0 ? ")]}".charAt(opens) : '"');
      } else if (")]}".indexOf(tokens.operator(token)) >= 0
          || tokens.kind(token) == TokenKind.FSTRING_END) {
        closers.setLength(Math.max(0, closers.length() - 1));
      }
    }
    return closers.toString();
  }

  /**
   * How many of those that are open at the cursor nothing closes, as in an editor that closes none.
   */
  private int unclosedInStatement() {
    int chunk = file.chunkAt(offset);
    Tokens tokens = file.chunks().get(chunk).tokens();
    int first = tokens.lastStartingBefore(offset - file.start(chunk)) + 1;
    int depth = open.depth();
    int fewest = depth;
    for (int token = first; tokens.kind(token) != TokenKind.NEWLINE; token++) {
      if (token > first + MOST_TOKENS) {
        return 0;
      }
      char operator = tokens.operator(token);
      depth += "([{".indexOf(operator) >= 0 ? 1 : ")]}".indexOf(operator) >= 0 ? -1 : 0;
      fewest = Math.min(fewest, depth);
    }
    return Math.max(0, fewest);
  }
}
