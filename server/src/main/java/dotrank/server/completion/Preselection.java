package dotrank.server.completion;

import dotrank.runtime.Suggestion;
import java.util.List;

/**
 * Decides whether the first item may be preselected. Until its next list arrives an editor filters
 * the last one, and nvim-cmp and Helix select a preselected item for as long as it matches at all.
 */
final class Preselection {
  private Preselection() {}

  /**
   * Not if the first name would still match once another has been typed in full, as {@code
   * getLogger} does for {@code log}, or once the two have parted by a letter's case alone.
   */
  static boolean isSafe(List<Suggestion> suggestions, String prefix) {
    String first = suggestions.get(0).name();
    for (Suggestion suggestion : suggestions.subList(1, suggestions.size())) {
      String other = suggestion.name();
      if (NameMatching.startsIgnoringCase(other, prefix)
          && (NameMatching.isFuzzyMatch(first, other) || partByCase(first, other))) {
        return false;
      }
    }
    return NameMatching.startsIgnoringCase(first, prefix);
  }

  private static boolean partByCase(String one, String other) {
    int shared = 0;
    int most = Math.min(one.length(), other.length());
    while (shared < most && one.charAt(shared) == other.charAt(shared)) {
      shared++;
    }
    return one.regionMatches(true, shared, other, shared, 1);
  }
}
