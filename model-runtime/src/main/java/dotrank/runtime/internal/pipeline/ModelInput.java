package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.signal.SignalMatrix;
import dotrank.runtime.internal.signal.SignalSet;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.Evidence;
import java.util.List;

/** What the network sees of one list, besides the tokens before the cursor. */
public record ModelInput<E extends Evidence>(
    E evidence, List<String> cues, SignalSet<E> set, SignalMatrix signals) {
  static <E extends Evidence> ModelInput<E> of(E shortlist, SignalSet<E> set) {
    return new ModelInput<>(
        shortlist, shortlist.cues(), set, set.compute(shortlist, shortlist.candidates().size()));
  }

  public CandidateList candidates() {
    return evidence.candidates();
  }
}
