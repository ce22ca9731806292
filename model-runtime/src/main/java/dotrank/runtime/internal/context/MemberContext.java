package dotrank.runtime.internal.context;

import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Optional;

/** A member is being completed: {@code obj.} or {@code obj.pre}. */
public record MemberContext(ParsedFile file, int chunk, MemberAccess access, String prefix)
    implements CompletionContext {

  /** There is none in comments, string text, numbers, {@code ...} and import paths. */
  public static Optional<MemberContext> at(ParsedFile file, int offset) {
    if (offset == 0) {
      return Optional.empty();
    }
    int index = file.chunkAt(offset - 1);
    ParsedChunk chunk = file.chunks().get(index);
    Tokens tokens = chunk.tokens();
    int cursor = offset - file.start(index);
    int token = tokens.lastStartingBefore(cursor);
    boolean inName = tokens.kind(token) == TokenKind.NAME && cursor <= tokens.end(token);
    String prefix = inName ? tokens.source().substring(tokens.start(token), cursor) : "";
    return chunk
        .accessAt(inName ? token - 1 : token)
        .filter(access -> inName || !tokens.isInComment(cursor))
        .map(access -> new MemberContext(file, index, access, prefix));
  }

  @Override
  public Site site() {
    return access.site();
  }

  @Override
  public Optional<MemberAccess> memberAccess() {
    return Optional.of(access);
  }
}
