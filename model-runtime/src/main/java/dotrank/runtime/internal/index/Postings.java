package dotrank.runtime.internal.index;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Files sorted by path. That puts a file's siblings next to it, and makes every answer independent
 * of the order in which files were indexed.
 */
final class Postings {
  record File(Location location, Uses uses) {}

  private final List<File> files = new ArrayList<>(1);

  /** Adds the file unless it is there. */
  void add(File file) {
    // A scan goes in path order, so most files go last.
    boolean last = files.isEmpty() || compare(files.size() - 1, file.location()) < 0;
    int index = last ? -files.size() - 1 : search(file.location());
    if (index < 0) {
      files.add(-index - 1, file);
    }
  }

  void remove(Location location) {
    int index = search(location);
    if (index >= 0) {
      files.remove(index);
    }
  }

  int size() {
    return files.size();
  }

  int sizeWithout(Location location) {
    return search(location) >= 0 ? files.size() - 1 : files.size();
  }

  /** Visits the other files, nearest in path order first, until the visitor returns false. */
  void visitAround(Location centre, Predicate<File> visitor) {
    int index = search(centre);
    int below = index >= 0 ? index - 1 : -index - 2;
    int above = index >= 0 ? index + 1 : -index - 1;
    for (; below >= 0 || above < files.size(); below--, above++) {
      if ((below >= 0 && !visitor.test(files.get(below)))
          || (above < files.size() && !visitor.test(files.get(above)))) {
        return;
      }
    }
  }

  private int search(Location location) {
    int low = 0;
    int high = files.size() - 1;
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
    return files.get(index).location().path().compareTo(location.path());
  }
}
