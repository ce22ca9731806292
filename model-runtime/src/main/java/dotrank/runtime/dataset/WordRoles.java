package dotrank.runtime.dataset;

import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Set;

/**
 * Tells from finished code what a string or a definition is for, so that each is measured apart.
 */
public final class WordRoles {
  /** The calls whose first argument is a key or a column. */
  private static final Set<String> ASKING =
      Set.of("get", "pop", "setdefault", "getenv", "col", "groupby", "sort_values", "set_index");

  private static final int OVERRIDE = Hashes.of("override");

  private WordRoles() {}

  /** Whether a string is a dictionary's key, a column or an environment variable. */
  public static boolean isKey(ReplayedWord word) {
    NameUse use = word.use();
    Tokens tokens = word.cut.tokens();
    return use.slot() == NameSlot.SUBSCRIPT
        || (use.slot() == NameSlot.KEY && tokens.is(use.token() + 1, ':'))
        || (use.slot() == NameSlot.ARGUMENT
            && use.position() == 0
            && ASKING.contains(tokens.text(use.callee())));
  }

  /**
   * Whether a definition is {@code self} or {@code cls}, a test's parameter, or a method that is
   * special, is marked as an override or calls its base's.
   */
  public static boolean isGivenByConvention(ReplayedWord word) {
    NameUse use = word.use();
    String name = word.name();
    if (use.role() == NameRole.PARAMETER) {
      return name.matches("self|cls") || use.scope().functionName().name().startsWith("test");
    }
    Tokens tokens = word.cut.tokens();
    return use.role() == NameRole.FUNCTION
        && use.scope().isClass()
        && (name.matches("__\\w+__")
            || ChunkMentions.isDecorated(tokens, use.statement(), OVERRIDE)
            || tokens.source().contains("super()." + name + "("));
  }
}
