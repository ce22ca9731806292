package dotrank.runtime.internal.network;

import java.util.List;

/** The network at one cursor. Thread-safe. */
@FunctionalInterface
public interface Scorer {
  /** Each name's score: the log of its probability, but for a constant. Signals go row by row. */
  float[] scores(List<String> cues, List<String> names, byte[] signals);

  /** Reads the context now. Another thread may compute signals meanwhile. */
  default void readAhead() {}
}
