package dotrank.runtime.internal.task;

import java.util.List;

/** Finds words that the analyzer's list may lack. */
@FunctionalInterface
public interface CandidateSource {
  /** Names that fit the typed letters and are not among those listed so far. */
  List<CandidateName> guesses(List<CandidateName> listed);
}
