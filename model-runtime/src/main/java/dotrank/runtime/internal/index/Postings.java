package dotrank.runtime.internal.index;

import java.util.Arrays;

/**
 * Files sorted by path, each with the first of its rows that belongs here. The order puts a file's
 * siblings next to it, and makes every answer independent of the order in which files were indexed.
 */
final class Postings {
  record File(Location location, Uses uses) {}

  interface Visitor {
    /** Returns whether to go on. */
    boolean visit(File file, int firstRow);
  }

  private File[] files = new File[1];
  private int[] firstRows = new int[1];
  private int size;

  /** Adds the file unless it is there. */
  void add(File file, int firstRow) {
    // A scan goes in path order, so most files go last.
    boolean last = size == 0 || compare(size - 1, file.location()) < 0;
    int index = last ? size : -search(file.location()) - 1;
    if (index < 0) {
      return;
    }
    if (size == files.length) {
      files = Arrays.copyOf(files, size + 1 + size / 2);
      firstRows = Arrays.copyOf(firstRows, files.length);
    }
    move(index, index + 1, size++ - index);
    files[index] = file;
    firstRows[index] = firstRow;
  }

  void remove(Location location) {
    int index = search(location);
    if (index >= 0) {
      move(index + 1, index, --size - index);
      Arrays.fill(files, size, size + 1, null);
    }
  }

  int size() {
    return size;
  }

  int sizeWithout(Location location) {
    return search(location) >= 0 ? size - 1 : size;
  }

  /** Visits the other files, nearest in path order first. */
  void visitAround(Location centre, Visitor visitor) {
    int index = search(centre);
    int below = index >= 0 ? index - 1 : -index - 2;
    int above = index >= 0 ? index + 1 : -index - 1;
    for (; below >= 0 || above < size; below--, above++) {
      if ((below >= 0 && !visitor.visit(files[below], firstRows[below]))
          || (above < size && !visitor.visit(files[above], firstRows[above]))) {
        return;
      }
    }
  }

  private void move(int from, int to, int count) {
    System.arraycopy(files, from, files, to, count);
    System.arraycopy(firstRows, from, firstRows, to, count);
  }

  private int search(Location location) {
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

  private int compare(int index, Location location) {
    return files[index].location().path().compareTo(location.path());
  }
}
