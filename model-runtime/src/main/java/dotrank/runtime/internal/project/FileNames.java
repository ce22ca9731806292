package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.cursors.IntIntCursor;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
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

  private static final int ORDER_BITS = 24;

  /**
   * Each pair's best place: its group, which is 0 for bindings and else follows {@link #KEYS},
   * above its order in the text. The first {@link #MOST_PAIRS} are kept.
   */
  private final IntIntHashMap places = new IntIntHashMap(MOST_PAIRS);

  private final int[] inGroup = new int[1 + KEYS.size()];
  private int added;

  FileNames() {}

  /** The chunks are to come in order. */
  void add(ParsedChunk chunk) {
    List<NameUse> uses = chunk.names().uses();
    if (inGroup[0] < MOST_PAIRS) {
      uses.forEach(this::addBinding);
    }
    int before = inGroup[0];
    for (int group = 1; group < inGroup.length; before += inGroup[group++]) {
      for (int use = 0; use < uses.size() && before + inGroup[group] < MOST_PAIRS; use++) {
        addUse(group, chunk.tokens(), uses.get(use));
      }
    }
  }

  int[] pairs() {
    var byPlace = new LongArrayList(places.size());
    for (IntIntCursor pair : places) {
      byPlace.add((long) pair.value << Integer.SIZE | Integer.toUnsignedLong(pair.key));
    }
    Arrays.sort(byPlace.buffer, 0, byPlace.size());
    int[] first = new int[Math.min(MOST_PAIRS, byPlace.size())];
    Arrays.setAll(first, i -> (int) byPlace.get(i));
    Arrays.sort(first);
    return first;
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

  private void addUse(int group, Tokens tokens, NameUse use) {
    NameKey key = KEYS.get(group - 1);
    // A model's corpus knows where keywords and self stand.
    if (use.role() != NameRole.KEYWORD && isWorthKeeping(key, use)) {
      int value = key.counted(tokens, use);
      if (value != NameKey.ABSENT) {
        add(group, pair(value, use.symbol()));
      }
    }
  }

  private void add(int group, int pair) {
    int known = places.getOrDefault(pair, Integer.MAX_VALUE) >> ORDER_BITS;
    if (group < known) {
      if (known < inGroup.length) {
        inGroup[known]--;
      }
      inGroup[group]++;
      places.put(pair, group << ORDER_BITS | added++);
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
