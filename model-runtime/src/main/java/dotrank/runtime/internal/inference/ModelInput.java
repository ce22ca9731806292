package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.Evidence;
import dotrank.runtime.internal.signals.SignalMatrix;
import dotrank.runtime.internal.signals.SignalSet;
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
