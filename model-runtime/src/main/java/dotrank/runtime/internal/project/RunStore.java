package dotrank.runtime.internal.project;

import java.io.IOException;

/** Where the runs of some files lie: in memory, or in a {@link Segment} on disk. */
interface RunStore {
  static RunStore inMemory(long[] words) {
    return (start, length, into, at) -> System.arraycopy(words, start, into, at, length);
  }

  /** Copies so many words from {@code start} on. Several threads may do so at once. */
  void read(int start, int length, long[] into, int at) throws IOException;

  /** Says that no file of the index lies here any more. */
  default void release() {}
}
