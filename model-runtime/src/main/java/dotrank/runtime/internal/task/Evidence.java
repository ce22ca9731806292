package dotrank.runtime.internal.task;

import java.util.List;

/** A shortlist, and what is known of its rows. For one thread. */
public interface Evidence {
  CandidateList candidates();

  /** Names that the network reads beside the last tokens, because they may lie far before those. */
  List<String> cues();

  boolean has(int row, Fact fact);

  /** The module that the row would be imported from, or the empty string. */
  default String moduleOf(int row) {
    return "";
  }
}
