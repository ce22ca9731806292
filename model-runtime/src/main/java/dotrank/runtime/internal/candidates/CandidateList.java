package dotrank.runtime.internal.candidates;

import java.util.List;

/**
 * The names that are scored together.
 *
 * @param guessed whether they are dotrank's own, and not the analyzer's
 */
public record CandidateList(List<CandidateName> names, boolean guessed) {
  /** The analyzer's list as it is. */
  public static CandidateList offered(List<CandidateName> names) {
    return new CandidateList(names, false);
  }

  public int size() {
    return names.size();
  }

  public List<String> texts() {
    return names.stream().map(CandidateName::text).toList();
  }
}
