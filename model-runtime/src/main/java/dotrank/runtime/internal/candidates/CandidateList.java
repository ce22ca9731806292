package dotrank.runtime.internal.candidates;

import java.util.List;

/**
 * The names that are scored together: first the analyzer's, then dotrank's guesses.
 *
 * @param offeredCount how many are the analyzer's
 * @param open whether the wanted member may be none of them, so that this is scored as a choice too
 */
public record CandidateList(List<CandidateName> names, int offeredCount, boolean open) {
  /** The analyzer's list as it is, taken to hold the wanted member. */
  public static CandidateList offered(List<CandidateName> names) {
    return new CandidateList(names, names.size(), false);
  }

  public int size() {
    return names.size();
  }

  public List<CandidateName> offered() {
    return names.subList(0, offeredCount);
  }

  public boolean isGuess(int row) {
    return row >= offeredCount;
  }

  /**
   * Whether the analyzer seems to know the type. If not, it offers nothing or only object's
   * members.
   */
  public boolean offersPublicNames() {
    return offered().stream().anyMatch(name -> !name.isPrivate());
  }

  /** Whether the analyzer has found a module or a function, which may well have no public name. */
  public boolean isOfModuleOrFunction() {
    return offered().stream()
        .anyMatch(name -> name.text().equals("__file__") || name.text().equals("__code__"));
  }

  public List<String> texts() {
    return names.stream().map(CandidateName::text).toList();
  }
}
