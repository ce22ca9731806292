package dotrank.server.completion;

import dotrank.runtime.Completion;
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
   * getLogger} does for {@code log}, or once the two have parted by a letter's case alone. Nor
   * where no word has been begun: Enter must then still start a new line.
   */
  static boolean isSafe(List<Suggestion> suggestions, Completion.Kind kind, String prefix) {
    if (prefix.isEmpty() && kind != Completion.Kind.MEMBER) {
      return false;
    }
    String first = suggestions.get(0).name();
    for (int i = 1; i < suggestions.size(); i++) {
      String other = suggestions.get(i).name();
      if (!NameMatching.startsIgnoringCase(other, prefix)) {
        break; // Those that do come first.
      }
      if (NameMatching.isFuzzyMatch(first, other) || partByCase(first, other)) {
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
