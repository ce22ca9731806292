package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntFloatHashMap;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameUse;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scores files by the rare members and imports that they share with the code at a cursor. */
public final class AlikeFiles {
  /**
   * The code at a cursor.
   *
   * @param names a weight for each name near the cursor, by its hash
   * @param imports those at the top of the cursor's file
   */
  public record Query(IntFloatHashMap names, List<NameUse> imports) {}

  /** Of the files that have one member, only so many of the nearest are scored. */
  static final int FILES_OF_A_MEMBER = 60;

  /** What an import weighs whose name is not near the cursor. Not tuned. */
  private static final float DISTANT_IMPORT = 0.15f;

  private final Map<IndexedPath, Float> scores = new HashMap<>();
  private final Query query;
  private final int files;

  AlikeFiles(Query query, int files) {
    this.query = query;
    this.files = files;
  }

  /** Counts one of the {@code outOf} files that have a member with this hash. */
  void addMember(int name, IndexedPath file, int outOf) {
    scores.merge(file, query.names.get(name) * rarity(outOf, files), Float::sum);
  }

  /** Counts the imports of the nearest files, and a little for being near. */
  void addNeighbours(List<NameIndex.Entry> nearest) {
    for (int place = 0; place < nearest.size(); place++) {
      scores.merge(nearest.get(place).location(), 4f / (place + 4), Float::sum);
    }
    for (NameUse use : query.imports) {
      int pair = FileNames.pair(NameKey.IMPORTS, FileNames.importOf(use.module(), use.hash()));
      List<NameIndex.Entry> having =
          nearest.stream().filter(entry -> Arrays.binarySearch(entry.pairs(), pair) >= 0).toList();
      float weight =
          query.names.getOrDefault(use.hash(), DISTANT_IMPORT)
              * rarity(having.size(), nearest.size());
      having.forEach(entry -> scores.merge(entry.location(), weight, Float::sum));
    }
  }

  List<String> best(int most) {
    return scores.entrySet().stream()
        .sorted(
            Map.Entry.<IndexedPath, Float>comparingByValue()
                .reversed()
                .thenComparing(entry -> entry.getKey().path()))
        .limit(most)
        .map(entry -> entry.getKey().path())
        .toList();
  }

  private static float rarity(int having, int all) {
    return (float) Math.log((all + 1.0) / (having + 0.5));
  }
}
