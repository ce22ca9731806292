package dotrank.runtime.internal.menu;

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
   *
   * @param fitting the menu's names that start with the typed letters in any case
   */
  static boolean isSafe(List<String> fitting, boolean atDot, String typed) {
    if (fitting.isEmpty() || (typed.isEmpty() && !atDot)) {
      return false;
    }
    String first = fitting.get(0);
    return fitting.stream()
        .skip(1)
        .noneMatch(other -> holdsInOrder(first, other) || partByCase(first, other));
  }

  /** The loosest match that an editor uses. */
  private static boolean holdsInOrder(String name, String typed) {
    int found = 0;
    for (int i = 0; found < typed.length() && typed.length() - found <= name.length() - i; i++) {
      found += name.regionMatches(true, i, typed, found, 1) ? 1 : 0;
    }
    return found == typed.length();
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
