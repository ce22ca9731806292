package dotrank.runtime.internal.corpus;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.cursors.LongCursor;
import dotrank.runtime.internal.context.FileNameUses;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Which names a model's corpus has at places like a cursor's. They are counted in a {@link
 * UsageTable} of their own, in which a keyword argument is spelt {@code x=}.
 */
public final class CorpusNames {
  /** The keys that are counted. */
  public static final List<NameKey> KEYS =
      List.of(
          NameKey.ANYWHERE,
          NameKey.SLOT,
          NameKey.AFTER_2_TOKENS,
          NameKey.AFTER_3_TOKENS,
          NameKey.STATEMENT_BEFORE,
          NameKey.PREVIOUS_USE,
          NameKey.LABEL,
          NameKey.CALLEE,
          NameKey.CALLEE_AND_RECEIVER,
          NameKey.CALLEE_AND_POSITION,
          NameKey.CALLEE_AND_PREVIOUS);

  /** A lower weight is not stored. At 3 the table would be about half as large again. */
  private static final int LEAST_WEIGHT = 4;

  /** Is counted wherever any name is, and so gives the total of a key's value. */
  private static final String ANY = "*";

  private static final int ANY_HASH = Hashes.of(ANY);

  private final UsageTable table;
  private final int any;
  private final int[] places;

  public CorpusNames(UsageTable table, FileNameUses file) {
    this.table = table;
    this.any = table.numberOf(ANY_HASH);
    this.places = KEYS.stream().mapToInt(key -> table.find(file.valueOf(key))).toArray();
  }

  /** What the methods below take for a symbol. */
  public int numberOf(int symbol) {
    return table.numberOf(symbol);
  }

  /** The weights, as {@link UsageTable} packs them, at the key with this index in {@link #KEYS}. */
  public int at(int key, int number) {
    return weights(places[key], number);
  }

  public int total(int key) {
    return at(key, any);
  }

  public int importing(String module, int number) {
    return number == UsageTable.NONE ? 0 : weights(table.find(keyOf(module)), number);
  }

  public int importingAnything(String module) {
    return importing(module, any);
  }

  /** Is told each word that starts so at this value of a {@link MentionKey}, and its weight. */
  public void mentionsAt(int value, String letters, ObjIntConsumer<String> visitor) {
    table.forEachAt(
        table.find(value),
        letters,
        (word, weights) -> {
          if (UsageTable.sum(weights) >= LEAST_WEIGHT && !word.equals(ANY)) {
            visitor.accept(word, UsageTable.sum(weights));
          }
        });
  }

  /** The weight of all mentions at this value. */
  public int allMentionsAt(int value) {
    return UsageTable.sum(weights(table.find(value), any));
  }

  /** Adds one file of a corpus to its project's counts. */
  public static void count(ParsedFile file, ProjectUsage project) {
    LongHashSet pairs = new LongHashSet();
    project.names.put(ANY_HASH, ANY);
    for (ParsedChunk chunk : file.chunks()) {
      Tokens tokens = chunk.tokens();
      ChunkMentions.forEach(
          chunk,
          (key, value, token, name, position) -> {
            if (key.isKeptInCorpus()) {
              if (!project.names.containsKey(name)) {
                project.names.put(name, ChunkMentions.wordOf(tokens, token));
              }
              add(pairs, value, name);
            }
          });
      for (NameUse use : chunk.names().uses()) {
        if (!project.names.containsKey(use.symbol())) {
          String sign = use.role() == NameRole.KEYWORD_ARGUMENT ? "=" : "";
          project.names.put(use.symbol(), tokens.text(use.token()) + sign);
        }
        for (NameKey key : KEYS) {
          add(pairs, key.counted(tokens, use), use.symbol());
        }
        if (use.role() == NameRole.IMPORTED && !use.module().startsWith(".")) {
          add(pairs, keyOf(use.module()), use.symbol());
        }
      }
    }
    for (LongCursor pair : pairs) {
      project.points.addTo(pair.value, ProjectUsage.UNIT);
    }
  }

  /** The table of all that was counted. A key that has nothing but its total is left out. */
  public static UsageTable tableOf(UsageTableBuilder counts) {
    return counts.build(LEAST_WEIGHT, 2);
  }

  private static void add(LongHashSet pairs, int key, int symbol) {
    if (key != NameKey.ABSENT) {
      pairs.add(ProjectUsage.pair(key, symbol));
      pairs.add(ProjectUsage.pair(key, ANY_HASH));
    }
  }

  private static int keyOf(String module) {
    return Hashes.mix(NameKey.IMPORTS, Hashes.of(module));
  }

  /** Leaving a project out can leave less than is ever stored, which would give it away. */
  private int weights(int place, int number) {
    int weights = table.weights(place, number);
    return UsageTable.sum(weights) < LEAST_WEIGHT ? 0 : weights;
  }
}
