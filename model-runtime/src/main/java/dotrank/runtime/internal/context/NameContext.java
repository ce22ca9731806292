package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.ChunkNames;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.NameStrings;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import java.util.Optional;

/**
 * A word that is no member is being completed: a name, keyword, keyword argument or imported name,
 * a name that is being defined, or a string that could be a name.
 *
 * @param file the file with a stand-in for the word at the cursor. So there is always a token
 *     there, and letters on their way to {@code default} are not read as {@code def}
 * @param index the stand-in's place among the uses of its chunk
 * @param quoted whether the stand-in has taken the place of a string
 */
public record NameContext(ParsedFile file, int chunk, int index, String prefix, boolean quoted)
    implements CompletionContext {
  private static final String STAND_IN = "_cursor_";

  /** There is none in comments, prose and numbers, and after a dot. */
  static Optional<NameContext> at(ParsedFile file, int offset) {
    int index = file.chunkAt(offset);
    Tokens tokens = file.chunks().get(index).tokens();
    int cursor = offset - file.start(index);
    int token = tokens.lastStartingBefore(cursor);
    boolean touched = token != Tokens.NONE && cursor <= tokens.end(token);
    if (touched && tokens.kind(token) == TokenKind.NUMBER) {
      return Optional.empty();
    }
    if (touched && tokens.kind(token) == TokenKind.STRING && isOpenAt(tokens, token, cursor)) {
      return inString(file, file.start(index), tokens, token, cursor);
    }
    int start = touched && tokens.kind(token) == TokenKind.NAME ? tokens.start(token) : cursor;
    String prefix = tokens.source().substring(start, cursor);
    int word = tokens.lastStartingBefore(start + 1);
    boolean inWord = tokens.kind(word) == TokenKind.NAME && tokens.start(word) == start;
    // The word after the cursor is the rest of this one, or else it is kept apart.
    int end = inWord && !prefix.isEmpty() ? tokens.end(word) : cursor;
    return replacing(file, file.start(index) + start, file.start(index) + end, " ", prefix)
        .filter(context -> !context.mayBeDictionaryKey());
  }

  /** An editor that closes no quotes leaves the string open to the end of its line. */
  private static boolean isOpenAt(Tokens tokens, int string, int cursor) {
    return cursor < tokens.end(string) || !isClosed(tokens, string);
  }

  private static boolean isClosed(Tokens tokens, int string) {
    int last = tokens.end(string) - 1;
    return last > tokens.start(string) && NameStrings.isQuote(tokens.source().charAt(last));
  }

  private static Optional<NameContext> inString(
      ParsedFile file, int chunkStart, Tokens tokens, int string, int cursor) {
    int quote = tokens.start(string);
    int end = NameStrings.endOfName(tokens.source(), quote + 1);
    boolean closed = isClosed(tokens, string);
    if (!NameStrings.opensPlainly(tokens, string)
        || cursor > end
        || (closed && end + 1 < tokens.end(string))) {
      return Optional.empty();
    }
    String prefix = tokens.source().substring(quote + 1, cursor);
    return replacing(file, chunkStart + quote, chunkStart + end + (closed ? 1 : 0), " ", prefix)
        .flatMap(NameContext::inQuotes);
  }

  /** The context of the word that starts at {@code start}, once the text from there is replaced. */
  public static Optional<NameContext> replacing(
      ParsedFile file, int start, int end, String rest, String prefix) {
    ParsedFile marked = IncrementalParser.of(file).replace(start, end, STAND_IN + rest).parse();
    int chunk = marked.chunkAt(start);
    Tokens tokens = marked.chunks().get(chunk).tokens();
    ChunkNames names = marked.chunks().get(chunk).names();
    int local = start - marked.start(chunk);
    int index = names.countBefore(tokens.lastStartingBefore(local + 1));
    List<NameUse> uses = names.uses();
    return index < uses.size() && tokens.start(uses.get(index).token()) == local
        ? Optional.of(new NameContext(marked, chunk, index, prefix, false))
        : Optional.empty();
  }

  public NameContext withPrefix(String typed) {
    return new NameContext(file, chunk, index, typed, quoted);
  }

  /** The same place for a string, if one that could be a name may stand here. */
  public Optional<NameContext> inQuotes() {
    return use().slot().takesNameString()
        ? Optional.of(new NameContext(file, chunk, index, prefix, true))
        : Optional.empty();
  }

  /** Whether the user makes up a name here, as after {@code def}, {@code for} or {@code as}. */
  public boolean coins() {
    return use().slot() == NameSlot.COINED;
  }

  /** The call or the class's header, if an argument of it starts here. */
  public Optional<Arguments> arguments() {
    NameSlot slot = use().slot();
    return !quoted && (slot == NameSlot.ARGUMENT || slot == NameSlot.BASE)
        ? Arguments.around(file.chunks().get(chunk), use().token())
        : Optional.empty();
  }

  /** The stand-in. */
  public NameUse use() {
    return file.chunks().get(chunk).names().uses().get(index);
  }

  /** Analyzers list a dictionary's keys there, and no letter has yet said that a name is meant. */
  private boolean mayBeDictionaryKey() {
    NameUse use = use();
    char before = tokens().operator(use.token() - 1);
    return prefix.isEmpty()
        && ((use.slot() == NameSlot.SUBSCRIPT && before == '[')
            || (use.slot() == NameSlot.KEY && (before == '{' || before == ',')));
  }

  @Override
  public Site site() {
    return use().site();
  }

  @Override
  public Optional<MemberAccess> memberAccess() {
    return Optional.empty();
  }
}
