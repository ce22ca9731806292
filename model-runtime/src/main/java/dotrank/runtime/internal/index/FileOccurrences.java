package dotrank.runtime.internal.index;

import dotrank.runtime.internal.context.Facet;
import dotrank.runtime.internal.context.Occurrence;
import dotrank.runtime.internal.context.PackedOccurrence;
import dotrank.runtime.internal.context.PackedShorts;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.context.TrailingContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A file's mentions as {@link PackedOccurrence}s, those of one name side by side. It keeps no text.
 */
final class FileOccurrences {
  final IndexedPath location;
  final int folder;
  final int moduleKey;
  final long[] words;
  private final int[] names;

  FileOccurrences(IndexedPath location, List<Occurrence> sortedByName) {
    this.location = location;
    folder = location.folder();
    moduleKey = TrailingContext.keyOf(location.module());
    names = new int[sortedByName.size()];
    words = new long[names.length * PackedOccurrence.WIDTH];
    for (int row = 0; row < names.length; row++) {
      names[row] = sortedByName.get(row).name();
      System.arraycopy(
          sortedByName.get(row).row(),
          0,
          words,
          row * PackedOccurrence.WIDTH,
          PackedOccurrence.WIDTH);
    }
  }

  static List<Occurrence> sortedByName(ParsedFile parsed) {
    List<Occurrence> occurrences = new ArrayList<>();
    parsed.chunks().forEach(chunk -> occurrences.addAll(chunk.occurrences()));
    // A hash in the upper half and an index in the lower sort together, without an object for each.
    long[] order = new long[occurrences.size()];
    Arrays.setAll(order, i -> (long) occurrences.get(i).name() << Integer.SIZE | i);
    Arrays.sort(order);
    List<Occurrence> sorted = new ArrayList<>(order.length);
    for (long key : order) {
      sorted.add(occurrences.get((int) key));
    }
    return sorted;
  }

  int size() {
    return names.length;
  }

  int name(int row) {
    return names[row];
  }

  char facet(int row, Facet facet) {
    return PackedShorts.get(words, row * PackedOccurrence.WIDTH, facet);
  }

  /** The first row after this one that has another name, or the size. */
  int endOfName(int row) {
    int end = row + 1;
    while (end < names.length && names[end] == names[row]) {
      end++;
    }
    return end;
  }
}
