package dotrank.runtime.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.runtime.internal.project.FileTable.IndexedFile;
import java.util.Arrays;

/**
 * The runs that have one {@link RunKey}, sorted by their files' paths. The order puts a file's
 * siblings next to it, and makes every answer independent of the order in which files were indexed.
 */
final class Postings {
  // A run is one long: its file's number, its start and its length. A file within the limits of
  // ProjectWalk cannot fill the last two.
  private static final int START_BITS = 25;
  private static final int LENGTH_BITS = 21;

  private static final byte[] NO_MEMBER = {};

  /** Not a string, which would take twice the room: generated code has a million members. */
  private final byte[] member;

  private long[] runs = new long[1];
  private int size;

  /** The {@link FileTable#removals} that these runs take into account. */
  private int removals;

  Postings(String member) {
    this.member = member.isEmpty() ? NO_MEMBER : member.getBytes(UTF_8);
  }

  /** The member's text, if the key is a member's. */
  String member() {
    return new String(member, UTF_8);
  }

  static int file(long run) {
    return (int) (run >>> (START_BITS + LENGTH_BITS));
  }

  static int start(long run) {
    return (int) (run >>> LENGTH_BITS) & ((1 << START_BITS) - 1);
  }

  static int length(long run) {
    return (int) run & ((1 << LENGTH_BITS) - 1);
  }

  void add(FileTable files, IndexedFile file, int start, int length) {
    clean(files);
    boolean last =
        size == 0 || files.get(file(runs[size - 1])).compareTo(file.location(), file.rank()) < 0;
    int index = last ? size : -search(files, file.location(), file.rank()) - 1;
    if (size == runs.length) {
      runs = Arrays.copyOf(runs, size + 1 + size / 4);
    }
    if (!last) {
      System.arraycopy(runs, index, runs, index + 1, size - index);
    }
    runs[index] = ((long) file.number() << START_BITS | start) << LENGTH_BITS | length;
    size++;
  }

  /** Drops the runs of removed files, and returns how many are left. */
  int clean(FileTable files) {
    if (removals != files.removals()) {
      removals = files.removals();
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (files.has(file(runs[i]))) {
          runs[kept++] = runs[i];
        }
      }
      size = kept;
    }
    return size;
  }

  /**
   * Finds the runs of the other files that are nearest in path order, taking from each side in turn
   * until it has so many runs or so many words.
   */
  void around(FileTable files, IndexedPath centre, int mostRuns, int mostWords, NearestRuns found) {
    int index = search(files, centre, files.rankOf(centre));
    int below = index >= 0 ? index : -index - 1;
    int above = index >= 0 ? index + 1 : below;
    int others = size - (above - below);
    int from = below;
    int to = above;
    int most = Math.min(mostRuns, others);
    for (int taken = 0, words = 0; taken < most && words < mostWords; taken++) {
      boolean downwards = from > 0 && ((taken & 1) == 0 || to == size);
      words += length(runs[downwards ? --from : to++]);
    }
    found.reset(others, below - from);
    found.runs.add(runs, from, below - from);
    found.runs.add(runs, above, to - above);
  }

  /** The index of the file's run as {@link Arrays#binarySearch} would give it. */
  int search(FileTable files, IndexedPath location, int rank) {
    clean(files);
    int low = 0;
    int high = size - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = files.get(file(runs[middle])).compareTo(location, rank);
      if (order == 0) {
        return middle;
      }
      if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }
}
