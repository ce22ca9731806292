package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.ChunkNames;
import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import java.util.Optional;

/**
 * A name, keyword, keyword argument or imported name is being completed.
 *
 * @param file the file with a stand-in for the word at the cursor. So there is always a token
 *     there, and letters on their way to {@code default} are not read as {@code def}
 * @param index the stand-in's place among the uses of its chunk
 */
public record NameContext(ParsedFile file, int chunk, int index, String prefix)
    implements CompletionContext {
  private static final String STAND_IN = "_cursor_";

  /**
   * There is none in comments, string text and numbers, after a dot, and where a name is coined.
   */
  static Optional<NameContext> at(ParsedFile file, int offset) {
    int index = file.chunkAt(offset);
    Tokens tokens = file.chunks().get(index).tokens();
    int cursor = offset - file.start(index);
    int token = tokens.lastStartingBefore(cursor);
    boolean touched = token != Tokens.NONE && cursor <= tokens.end(token);
    if (touched && tokens.kind(token) == TokenKind.NUMBER) {
      return Optional.empty();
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
    return index < uses.size()
            && tokens.start(uses.get(index).token()) == local
            && uses.get(index).slot() != NameSlot.COINED
        ? Optional.of(new NameContext(marked, chunk, index, prefix))
        : Optional.empty();
  }

  public NameContext withPrefix(String typed) {
    return new NameContext(file, chunk, index, typed);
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
