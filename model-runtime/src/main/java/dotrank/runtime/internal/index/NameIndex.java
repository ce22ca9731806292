package dotrank.runtime.internal.index;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The {@link FileNames} of a project's files, in the order of their paths. Thread-safe. */
public final class NameIndex {
  /** One file's pairs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(IndexedPath location, int[] pairs) {}

  private final NavigableMap<String, Entry> files = new TreeMap<>();

  synchronized void put(IndexedPath location, int[] pairs) {
    files.put(location.path(), new Entry(location, pairs));
  }

  synchronized void remove(IndexedPath location) {
    files.remove(location.path());
  }

  /** At most this many other files, whose paths sort nearest to this one, the nearest first. */
  synchronized List<Entry> around(IndexedPath here, int most) {
    Iterator<Entry> before = files.headMap(here.path(), false).descendingMap().values().iterator();
    Iterator<Entry> after = files.tailMap(here.path(), false).values().iterator();
    List<Entry> nearest = new ArrayList<>();
    while (nearest.size() < most && (before.hasNext() || after.hasNext())) {
      boolean up = !after.hasNext() || (before.hasNext() && nearest.size() % 2 == 0);
      nearest.add((up ? before : after).next());
    }
    return nearest;
  }
}
