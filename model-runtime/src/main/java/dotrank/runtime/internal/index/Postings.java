package dotrank.runtime.internal.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Files sorted by path, each with the run of its rows that belongs here. The order puts a file's
 * siblings next to it, and makes every answer independent of the order in which files were indexed.
 */
final class Postings {
  /** A run is one int: its first row, and in these low bits its length. */
  private static final int LENGTH_BITS = 6;

  /** The files nearest to another, and their runs. It is filled anew for each query. */
  static final class Nearest {
    final FileOccurrences[] files;
    final int[] firstRows;
    final int[] lengths;
    int size;

    /** How many other files there are, near or far. */
    int outOf;

    /** It takes files until it has this many rows. */
    Nearest(int rows) {
      files = new FileOccurrences[rows];
      firstRows = new int[rows];
      lengths = new int[rows];
    }
  }

  private FileOccurrences[] files = new FileOccurrences[1];
  private int[] runs = new int[1];
  private int size;

  /** Dot after dot asks about the same file. Readers may race for this. */
  private @Nullable Search latest;

  private record Search(String path, int result) {}

  /** Adds the file unless it is there. The run's length is from 1 to 63. */
  void add(FileOccurrences file, int firstRow, int length) {
    // A scan goes in path order, so most files go last.
    boolean last = size == 0 || compare(size - 1, file.location) < 0;
    int index = last ? size : -search(file.location) - 1;
    if (index < 0) {
      return;
    }
    if (size == files.length) {
      files = Arrays.copyOf(files, size + 1 + size / 2);
      runs = Arrays.copyOf(runs, files.length);
    }
    move(index, index + 1, size++ - index);
    files[index] = file;
    runs[index] = firstRow << LENGTH_BITS | length;
  }

  void remove(IndexedPath location) {
    int index = search(location);
    if (index >= 0) {
      move(index + 1, index, --size - index);
      Arrays.fill(files, size, size + 1, null);
    }
  }

  int size() {
    return size;
  }

  /** Finds the other files, nearest in path order first. */
  void around(IndexedPath centre, Nearest found) {
    Search known = latest;
    if (known == null || !known.path.equals(centre.path())) {
      known = new Search(centre.path(), search(centre));
      latest = known;
    }
    int index = known.result;
    int below = index >= 0 ? index - 1 : -index - 2;
    int above = index >= 0 ? index + 1 : -index - 1;
    found.outOf = index >= 0 ? size - 1 : size;
    found.size = 0;
    for (int rows = 0; rows < found.files.length && found.size < found.outOf; found.size++) {
      boolean downwards = below >= 0 && (found.size % 2 == 0 || above == size);
      int next = downwards ? below-- : above++;
      found.files[found.size] = files[next];
      found.firstRows[found.size] = runs[next] >>> LENGTH_BITS;
      found.lengths[found.size] = runs[next] & ((1 << LENGTH_BITS) - 1);
      rows += found.lengths[found.size];
    }
  }

  private void move(int from, int to, int count) {
    latest = null;
    System.arraycopy(files, from, files, to, count);
    System.arraycopy(runs, from, runs, to, count);
  }

  private int search(IndexedPath location) {
    int low = 0;
    int high = size - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(middle, location);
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

  private int compare(int index, IndexedPath location) {
    return files[index].location.path().compareTo(location.path());
  }
}
