package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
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

  /** The pairs of bindings, and then those of each key, in the order of the text. */
  private final List<IntArrayList> lists = new ArrayList<>();

  private final List<IntHashSet> seen = new ArrayList<>();

  FileNames() {
    for (int list = 0; list <= KEYS.size(); list++) {
      lists.add(new IntArrayList());
      seen.add(new IntHashSet());
    }
  }

  /** The chunks are to come in order. */
  void add(ParsedChunk chunk) {
    List<NameUse> uses = chunk.names().uses();
    for (int list = 0; list < lists.size() && lists.get(list).size() < MOST_PAIRS; list++) {
      for (NameUse use : uses) {
        if (list == 0) {
          addBinding(use);
        } else {
          addUse(list, chunk.tokens(), use);
        }
      }
    }
  }

  int[] pairs() {
    IntHashSet pairs = new IntHashSet(MOST_PAIRS);
    for (IntArrayList list : lists) {
      for (int i = 0; i < list.size() && pairs.size() < MOST_PAIRS; i++) {
        pairs.add(list.get(i));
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

  private void addBinding(NameUse use) {
    if (use.role() == NameRole.IMPORTED) {
      add(0, pair(NameKey.IMPORTS, importOf(use.module(), use.hash())));
    } else if (use.role().binds() && use.scope().isModule()) {
      add(0, pair(DEFINED, use.hash()));
    }
  }

  private void addUse(int list, Tokens tokens, NameUse use) {
    NameKey key = KEYS.get(list - 1);
    // A model's corpus knows where keywords and self stand.
    if (use.role() != NameRole.KEYWORD && isWorthKeeping(key, use)) {
      int value = key.counted(tokens, use);
      if (value != NameKey.ABSENT) {
        add(list, pair(value, use.symbol()));
      }
    }
  }

  private void add(int list, int pair) {
    if (seen.get(list).add(pair)) {
      lists.get(list).add(pair);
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
