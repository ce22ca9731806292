package dotrank.runtime.internal.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dotrank.runtime.internal.syntax.Hashes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * How a model's training corpus uses members: for each value of a {@link UsageKey}, how common each
 * member is in scripts and in packages. It knows what a small network cannot hold, such as that
 * {@code getcwd} is usual and {@code getcwdb} is not. Immutable. docs/formats.md has its layout.
 */
public final class UsageTable {
  public static final UsageTable EMPTY = new UsageTable("", new int[0], new int[1], new int[0]);

  /** A weight below this is stored as 0. It is one project's habit, or a single script's. */
  public static final int LEAST_WEIGHT = 2;

  /** What is looked up and not found. */
  public static final int NONE = -1;

  public static final int MOST_MEMBERS = 1 << 15;
  private static final int MOST_WEIGHT = 0xFF;

  /** The most members that {@link #commonest} gives. */
  private static final int COMMONEST = 60;

  /** Sorting a key's members is remembered from this many on, which few keys have. */
  private static final int MANY_MEMBERS = 200;

  /** A key with a member or two fits many lists by chance. In units of weight. Not tuned. */
  private static final float DOUBT = 4;

  /** One on each line. A string for each would take four times the memory. */
  private final String members;

  private final int[] memberStarts;
  private final int[] keys;
  private final int[] starts;

  /** A member's number in the upper half, so that they sort by it; then the two weights. */
  private final int[] entries;

  private final IntIntHashMap numbers;
  private final Map<Integer, List<String>> sorted = new ConcurrentHashMap<>();

  /**
   * The keys are sorted, and key i has the entries from {@code starts[i]} to {@code starts[i + 1]}.
   */
  UsageTable(String members, int[] keys, int[] starts, int[] entries) {
    this.members = members;
    this.keys = keys;
    this.starts = starts;
    this.entries = entries;
    IntArrayList lines = IntArrayList.from(0);
    for (int start = 0; start < members.length(); lines.add(start)) {
      int end = members.indexOf('\n', start);
      start = (end < 0 ? members.length() : end) + 1;
    }
    this.memberStarts = lines.toArray();
    this.numbers = new IntIntHashMap(memberStarts.length);
    for (int number = 0; number + 1 < memberStarts.length; number++) {
      numbers.put(hashOf(number), number);
    }
  }

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @throws IllegalArgumentException if the bytes are not a table
   */
  public static UsageTable parse(byte[] bytes) {
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      byte[] names = new byte[lengthIn(in)];
      in.get(names);
      String members = new String(names, UTF_8);
      UsageTable table = new UsageTable(members, intsIn(in), intsIn(in), intsIn(in));
      if (table.starts.length != table.keys.length + 1
          || table.starts[table.keys.length] != table.entries.length) {
        throw new IllegalArgumentException("the table's parts do not fit together");
      }
      return table;
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("the table ends too soon", e);
    }
  }

  public byte[] toBytes() {
    byte[] names = members.getBytes(UTF_8);
    int ints = 4 + keys.length + starts.length + entries.length;
    ByteBuffer out = ByteBuffer.allocate(names.length + ints * Integer.BYTES);
    out.putInt(names.length).put(names);
    for (int[] array : List.of(keys, starts, entries)) {
      out.putInt(array.length);
      Arrays.stream(array).forEach(out::putInt);
    }
    return out.array();
  }

  /** The number of the member with this hash, or {@link #NONE}. */
  public int numberOf(int name) {
    return numbers.getOrDefault(name, NONE);
  }

  /** The place of a key's value in the table, or {@link #NONE}. */
  public int find(int key) {
    return key == UsageKey.ABSENT ? NONE : Math.max(NONE, Arrays.binarySearch(keys, key));
  }

  /**
   * What {@link #inScripts} and {@link #inPackages} read. It is 0 for a member that is not there.
   */
  public int weights(int place, int member) {
    if (place == NONE || member == NONE) {
      return 0;
    }
    int found = Arrays.binarySearch(entries, starts[place], starts[place + 1], entry(member, 0, 0));
    int at = found < 0 ? -found - 1 : found;
    return at < starts[place + 1] && memberOf(entries[at]) == member ? (char) entries[at] : 0;
  }

  public static int inScripts(int weights) {
    return (weights >>> Byte.SIZE) & MOST_WEIGHT;
  }

  public static int inPackages(int weights) {
    return weights & MOST_WEIGHT;
  }

  /** Of scripts and packages together. */
  public static int sum(int weights) {
    return inScripts(weights) + inPackages(weights);
  }

  /** The members at this place, the most used first. */
  public List<String> commonest(int place) {
    if (place == NONE) {
      return List.of();
    }
    return starts[place + 1] - starts[place] < MANY_MEMBERS
        ? sort(place)
        : sorted.computeIfAbsent(place, this::sort);
  }

  /** Is told the name and the weights of each entry at this place that starts so, in any case. */
  public void forEachAt(int place, String letters, ObjIntConsumer<String> visitor) {
    for (int at = place == NONE ? 0 : starts[place];
        place != NONE && at < starts[place + 1];
        at++) {
      int member = memberOf(entries[at]);
      if (members.regionMatches(true, memberStarts[member], letters, 0, letters.length())) {
        visitor.accept(nameOf(member), (char) entries[at]);
      }
    }
  }

  /**
   * By number, each member's weight on the keys whose members fit a list. A key counts less the
   * more of its weight is of members that the list lacks.
   *
   * @param listed the numbers of the list's members
   */
  public float[] atKeysThatFit(BitSet listed, IntUnaryOperator weightOf) {
    float[] sums = new float[memberStarts.length];
    for (int place = 0; place < keys.length && !listed.isEmpty(); place++) {
      float fitting = 0;
      float all = DOUBT;
      for (int at = starts[place]; at < starts[place + 1]; at++) {
        all += sum(entries[at]);
        fitting += listed.get(memberOf(entries[at])) ? sum(entries[at]) : 0;
      }
      float fit = fitting / all * (fitting / all);
      for (int at = starts[place]; fit > 0 && at < starts[place + 1]; at++) {
        int weight = weightOf.applyAsInt(entries[at]);
        sums[memberOf(entries[at])] += fit * fit * weight * weight;
      }
    }
    return sums;
  }

  public boolean isEmpty() {
    return entries.length == 0;
  }

  /** The table as it would be had that project not been counted. */
  public UsageTable without(ProjectUsage project) {
    return withOnly(project, new ProjectUsage(project.holdsScripts));
  }

  /** The table as it would be had only that part of the project been counted. */
  public UsageTable withOnly(ProjectUsage project, ProjectUsage part) {
    int[] left = new int[entries.length];
    int[] hashes = IntStream.range(0, memberStarts.length - 1).map(this::hashOf).toArray();
    for (int place = 0; place < keys.length; place++) {
      for (int at = starts[place]; at < starts[place + 1]; at++) {
        int member = hashes[memberOf(entries[at])];
        int own = project.weightOf(keys[place], member) - part.weightOf(keys[place], member);
        left[at] =
            entry(
                memberOf(entries[at]),
                inScripts(entries[at]) - (project.holdsScripts ? own : 0),
                inPackages(entries[at]) - (project.holdsScripts ? 0 : own));
      }
    }
    return new UsageTable(members, keys, starts, left);
  }

  static int entry(int member, int inScripts, int inPackages) {
    return member << Character.SIZE | stored(inScripts) << Byte.SIZE | stored(inPackages);
  }

  private static int stored(int weight) {
    return weight < LEAST_WEIGHT ? 0 : Math.min(weight, MOST_WEIGHT);
  }

  private static int memberOf(int entry) {
    return entry >>> Character.SIZE;
  }

  private String nameOf(int member) {
    return members.substring(memberStarts[member], memberStarts[member + 1] - 1);
  }

  private int hashOf(int member) {
    return Hashes.of(members, memberStarts[member], memberStarts[member + 1] - 1);
  }

  private List<String> sort(int place) {
    return IntStream.range(starts[place], starts[place + 1])
        .mapToObj(at -> entries[at])
        .filter(entry -> sum(entry) > 0)
        .sorted(Comparator.comparingInt(entry -> -sum(entry)))
        .limit(COMMONEST)
        .map(entry -> nameOf(memberOf(entry)))
        .toList();
  }

  private static int lengthIn(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }

  private static int[] intsIn(ByteBuffer in) {
    int[] array = new int[lengthIn(in)];
    in.asIntBuffer().get(array);
    in.position(in.position() + array.length * Integer.BYTES);
    return array;
  }
}
