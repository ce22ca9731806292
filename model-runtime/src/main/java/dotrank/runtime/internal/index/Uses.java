package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Lanes;
import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Row;
import dotrank.runtime.internal.code.Sequel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file's mentions as {@link Row}s, those of one name side by side. It keeps no text. */
final class Uses {
  final Location location;
  final int folder;
  final int moduleKey;
  final long[] words;
  private final int[] names;

  Uses(Location location, List<Mention> sortedByName) {
    this.location = location;
    folder = location.folder();
    moduleKey = Sequel.keyOf(location.module());
    names = new int[sortedByName.size()];
    words = new long[names.length * Row.WIDTH];
    for (int row = 0; row < names.length; row++) {
      names[row] = sortedByName.get(row).name();
      System.arraycopy(sortedByName.get(row).row(), 0, words, row * Row.WIDTH, Row.WIDTH);
    }
  }

  static List<Mention> sortedByName(Outline outline) {
    List<Mention> mentions = new ArrayList<>();
    outline.parts().forEach(part -> mentions.addAll(part.mentions()));
    long[] order = new long[mentions.size()];
    Arrays.setAll(order, i -> (long) mentions.get(i).name() << Integer.SIZE | i);
    Arrays.sort(order);
    List<Mention> sorted = new ArrayList<>(order.length);
    for (long key : order) {
      sorted.add(mentions.get((int) key));
    }
    return sorted;
  }

  int size() {
    return names.length;
  }

  int name(int row) {
    return names[row];
  }

  char answer(int row, Facet facet) {
    return Lanes.get(words, row * Row.WIDTH, facet);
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
