package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.parser.ParserState.Nesting;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chunk's names and keywords. They are found when first needed, and kept with the chunk. */
public final class ChunkNames {
  private final Tokens tokens;
  private final Nesting before;
  private NameScanner.@Nullable Found found;
  private int @Nullable [] mentions;
  private @Nullable List<NameUse> shared;
  private int @Nullable [] keys;

  ChunkNames(Tokens tokens, Nesting before) {
    this.tokens = tokens;
    this.before = before;
  }

  /** In the order of the text. */
  public List<NameUse> uses() {
    return found().names();
  }

  /** The strings that are or might have been names, in the order of the text. */
  public List<NameUse> strings() {
    return found().strings();
  }

  /** What {@link ChunkMentions} reads. Not to be changed. */
  synchronized int[] mentions() {
    if (mentions == null) {
      mentions = ChunkMentions.scan(tokens, this);
    }
    return mentions;
  }

  private synchronized NameScanner.Found found() {
    if (found == null) {
      found = NameScanner.scan(tokens, before);
    }
    return found;
  }

  /** The uses that bind a name of the module. */
  public synchronized List<NameUse> globals() {
    if (shared == null) {
      shared =
          uses().stream()
              .filter(use -> use.scope.isModule() && use.role.binds())
              .filter(use -> use.role != NameRole.TEMPORARY)
              .toList();
    }
    return shared;
  }

  /** For each use in turn, the value under which each key counts it. Not to be changed. */
  public synchronized int[] keys() {
    if (keys == null) {
      int[] all = new int[uses().size() * NameKey.ALL.size()];
      int next = 0;
      for (NameUse use : uses()) {
        for (NameKey key : NameKey.ALL) {
          all[next++] = key.counted(tokens, use);
        }
      }
      keys = all;
    }
    return keys;
  }

  /** How many uses stand before this token. */
  public int countBefore(int token) {
    return Tokens.countBefore(uses(), NameUse::token, token);
  }
}
