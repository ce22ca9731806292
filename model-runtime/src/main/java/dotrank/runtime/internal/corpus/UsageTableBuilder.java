package dotrank.runtime.internal.corpus;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;

/** Sums projects into a {@link UsageTable}, the same in any order. Thread-safe. */
public final class UsageTableBuilder {
  /**
   * By pair of key and member: the weight in scripts in the upper half, in packages in the lower.
   */
  private final LongIntHashMap weights = new LongIntHashMap();

  private final IntObjectHashMap<String> names = new IntObjectHashMap<>();

  /** The table of one library's examples, in which a single use counts. It has two weights. */
  public static UsageTable ofLibrary(ProjectUsage first, ProjectUsage second) {
    var builder = new UsageTableBuilder();
    builder.add(first, Character.SIZE, UsageTable.LEAST_WEIGHT - 1);
    builder.add(second, 0, UsageTable.LEAST_WEIGHT - 1);
    return builder.build();
  }

  public void add(ProjectUsage project) {
    add(project, project.holdsScripts ? Character.SIZE : 0, 0);
  }

  private synchronized void add(ProjectUsage project, int shift, int bonus) {
    for (LongIntCursor pair : project.points) {
      weights.addTo(pair.key, (project.weightOfPoints(pair.value) + bonus) << shift);
    }
    names.putAll(project.names);
  }

  public UsageTable build() {
    return build(UsageTable.LEAST_WEIGHT, 1);
  }

  /** Without the entries whose stored weights sum to less, and then the keys with fewer entries. */
  synchronized UsageTable build(int leastWeight, int fewestEntries) {
    IntIntHashMap entriesOfKey = new IntIntHashMap();
    LongArrayList kept = new LongArrayList();
    for (LongIntCursor pair : weights) {
      if (UsageTable.sum(entry(0, pair.value)) >= leastWeight) {
        kept.add(pair.key);
        entriesOfKey.addTo(keyOf(pair.key), 1);
      }
    }
    long[] pairs =
        Arrays.stream(kept.toArray())
            .filter(pair -> entriesOfKey.get(keyOf(pair)) >= fewestEntries)
            .toArray();
    IntIntHashMap entriesOfMember = new IntIntHashMap();
    Arrays.stream(pairs).forEach(pair -> entriesOfMember.addTo((int) pair, 1));
    int[] members =
        Arrays.stream(entriesOfMember.keys().toArray())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(member -> -entriesOfMember.get(member))
                    .thenComparing(Comparator.naturalOrder()))
            .limit(UsageTable.MOST_MEMBERS)
            .mapToInt(member -> member)
            .toArray();
    return table(members, pairs);
  }

  private UsageTable table(int[] members, long[] pairs) {
    IntIntHashMap numbers = new IntIntHashMap();
    Arrays.stream(members).forEach(member -> numbers.put(member, numbers.size()));
    long[] rows =
        Arrays.stream(pairs)
            .filter(pair -> numbers.containsKey((int) pair))
            .map(
                pair ->
                    ProjectUsage.pair(
                        keyOf(pair), entry(numbers.get((int) pair), weights.get(pair))))
            .sorted()
            .toArray();
    IntArrayList keys = new IntArrayList();
    IntArrayList starts = new IntArrayList();
    for (int row = 0; row < rows.length; row++) {
      if (row == 0 || keyOf(rows[row]) != keyOf(rows[row - 1])) {
        keys.add(keyOf(rows[row]));
        starts.add(row);
      }
    }
    starts.add(rows.length);
    return new UsageTable(
        Arrays.stream(members).mapToObj(names::get).collect(Collectors.joining("\n")),
        keys.toArray(),
        starts.toArray(),
        Arrays.stream(rows).mapToInt(row -> (int) row).toArray());
  }

  private static int entry(int member, int bothWeights) {
    return UsageTable.entry(member, bothWeights >>> Character.SIZE, (char) bothWeights);
  }

  private static int keyOf(long pair) {
    return (int) (pair >> Integer.SIZE);
  }
}
