package dotrank.runtime.internal.menu;

import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.BitSet;

/** Which guesses a menu shows away from a dot. */
final class WordGuesses {
  private static final int MOST = 10;

  /** Low, because some editors only filter the first letter's menu. They stand by their scores. */
  private static final double LEAST = 0.004;

  /**
   * Where the analyzer lists nothing, guesses open a menu if they are so probable together. Chosen
   * on the validation commits, for about two in three such menus to hold the wanted word.
   */
  private static final double LEAST_TO_OPEN = 0.25;

  private WordGuesses() {}

  static BitSet among(Standings list, int[] order, double[] probabilities) {
    BitSet rows = new BitSet();
    boolean open = false;
    double total = 0;
    for (int row : order) {
      if (list.matches[row] == PrefixMatch.NONE || !list.source.mayStand(row)) {
        continue;
      }

      boolean guess = list.candidates.isGuess(row);
      if (guess && list.isUnlikelyEcho(row)) {
        continue;
      }
      boolean shownBefore = guess && list.source.has(row, Fact.SHOWN_BEFORE);
      open |= !guess || shownBefore;
      if (shownBefore || (guess && probabilities[row] >= LEAST && rows.cardinality() < MOST)) {
        rows.set(row);
        open |= list.source.has(row, Fact.KNOWN_KEY);
        total += list.source.has(row, Fact.LIKE_PROSE) ? 0 : probabilities[row];
      }
    }
    return open || total >= LEAST_TO_OPEN ? rows : new BitSet();
  }
}
