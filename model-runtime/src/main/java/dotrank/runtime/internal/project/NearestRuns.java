package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.LongArrayList;
import dotrank.runtime.internal.project.FileTable.IndexedFile;
import java.io.IOException;
import java.util.Optional;

/** The runs that a query found, in path order, with their words side by side. It is reused. */
final class NearestRuns {
  final LongArrayList runs = new LongArrayList();

  /** How many other files have a run with this key, near or far. */
  int outOf;

  /** How many of the runs lie before the file that asked. */
  int before;

  long[] words = new long[0];

  private final FileTable files;

  NearestRuns(FileTable files) {
    this.files = files;
  }

  void reset(int others, int runsBefore) {
    outOf = others;
    before = runsBefore;
    runs.elementsCount = 0;
  }

  int size() {
    return runs.size();
  }

  IndexedFile file(int run) {
    return files.get(Postings.file(runs.get(run)));
  }

  int length(int run) {
    return Postings.length(runs.get(run));
  }

  int totalLength() {
    int total = 0;
    for (int run = 0; run < size(); run++) {
      total += length(run);
    }
    return total;
  }

  /**
   * Fills {@link #words}, or returns a store that cannot be read. Neighbours in a segment take one
   * read together.
   */
  Optional<RunStore> read() {
    int total = totalLength();
    if (words.length < total) {
      words = new long[total];
    }
    for (int run = 0, at = 0; run < size(); ) {
      RunStore store = file(run).store();
      int start = Postings.start(runs.get(run));
      int length = 0;
      do {
        length += length(run++);
      } while (run < size()
          && Postings.start(runs.get(run)) == start + length
          && file(run).store().equals(store));
      try {
        store.read(start, length, words, at);
      } catch (IOException e) {
        return Optional.of(store);
      }
      at += length;
    }
    return Optional.empty();
  }
}
