package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.Arrays;
import java.util.List;

/**
 * All that the index keeps of a file's names: one sorted array of distinct pairs, each with 16 bits
 * of a key's value above 16 bits of a symbol. It depends on the text alone.
 */
public final class FileNames {
  /** The key of the names that a module defines. */
  public static final int DEFINED = Hashes.of("DEFINED");

  /** The keys that are kept, the most telling first. */
  public static final List<NameKey> KEYS =
      List.of(
          NameKey.CALLEE,
          NameKey.CALLEE_AND_PREVIOUS,
          NameKey.DECLARED_AT,
          NameKey.DECLARED_AFTER,
          NameKey.ANYWHERE,
          NameKey.LABEL,
          NameKey.AFTER_2_TOKENS);

  /** At most 2 kB a file. One of about 200 lines reaches it, and then loses the last keys. */
  private static final int MOST_PAIRS = 480;

  private FileNames() {}

  public static int[] of(ParsedFile file) {
    IntHashSet pairs = new IntHashSet(MOST_PAIRS);
    for (ParsedChunk chunk : file.chunks()) {
      for (NameUse use : chunk.names().uses()) {
        if (pairs.size() < MOST_PAIRS) {
          addBinding(pairs, use);
        }
      }
    }
    for (NameKey key : KEYS) {
      for (int i = 0; i < file.chunks().size() && pairs.size() < MOST_PAIRS; i++) {
        addUses(pairs, key, file.chunks().get(i));
      }
    }
    int[] sorted = pairs.toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  static int pair(int key, int symbol) {
    return (key & 0xFFFF0000) | shortened(symbol);
  }

  /** The symbol of a name that is imported from a module that ends as this one does. */
  static int importOf(String module, int name) {
    return Hashes.mix(Hashes.of(NameKey.tailOf(module)), name);
  }

  /** The part of a symbol that a pair holds. */
  static char shortened(int symbol) {
    return (char) (symbol ^ (symbol >>> Character.SIZE));
  }

  private static void addBinding(IntHashSet pairs, NameUse use) {
    if (use.role() == NameRole.IMPORTED) {
      pairs.add(pair(NameKey.IMPORTS, importOf(use.module(), use.hash())));
    } else if (use.role().binds() && use.scope().isModule()) {
      pairs.add(pair(DEFINED, use.hash()));
    }
  }

  private static void addUses(IntHashSet pairs, NameKey key, ParsedChunk chunk) {
    Tokens tokens = chunk.tokens();
    for (NameUse use : chunk.names().uses()) {
      // A model's corpus knows where keywords and self stand.
      if (pairs.size() < MOST_PAIRS && use.role() != NameRole.KEYWORD && isWorthKeeping(key, use)) {
        int value = key.counted(tokens, use);
        if (value != NameKey.ABSENT) {
          pairs.add(pair(value, use.symbol()));
        }
      }
    }
  }

  private static boolean isWorthKeeping(NameKey key, NameUse use) {
    return switch (key) {
      case CALLEE -> use.slot() == NameSlot.ARGUMENT || use.slot().isInImport();
      case CALLEE_AND_PREVIOUS ->
          use.role() == NameRole.KEYWORD_ARGUMENT || use.slot().isInImport();
      default -> true;
    };
  }
}
