package dotrank.runtime.internal.menu;

import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.internal.task.ScoreOrder;
import dotrank.runtime.internal.task.Scores;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The scores of a whole list as they stand after some letters, while its menu is made. */
final class Standings {
  /** Added to the score of a name that the typed letters rule out. It leaves it about 1e-13. */
  private static final float UNFIT = -30;

  /** An exact match comes first, so a guess needs this share of the best one's probability. */
  private static final double LEAST_EXACT = 0.3;

  final Scores source;
  final CandidateList candidates;
  final String typed;
  final PrefixMatch[] matches;

  /** By row. An item that the network has not scored has no probability. */
  final float[] scores;

  /**
   * Lower-case letters fit a keyword or a name of the file in any case, ahead of every auto-import
   * but one that they spell in full. A builtin that the file does not use stands by its score, or
   * {@code con} would give {@code ConnectionError} before {@code contextlib}.
   */
  private final boolean importsYield;

  /** The names of the analyzer's that need no import. Importing one would hide it. */
  private final Set<String> inScope = new HashSet<>();

  Standings(Scores source, String typed) {
    this.source = source;
    this.candidates = source.candidates();
    this.typed = typed;
    this.matches = new PrefixMatch[candidates.sizeWithUnscored()];
    this.scores = new float[matches.length];
    boolean otherCaseInScope = false;
    for (int row = 0; row < scores.length; row++) {
      CandidateName name = candidates.nameOf(row);
      matches[row] = source.guessesWords() ? name.matchInAnyCase(typed) : name.match(typed);
      otherCaseInScope |=
          matches[row] == PrefixMatch.SAME_CASE
              && !name.text().startsWith(typed)
              && source.mayStand(row)
              && (Keywords.isReserved(name.text())
                  || (row < candidates.size()
                      && source.has(row, Fact.USED_IN_FILE)
                      && !candidates.isGuess(row)));
      if (source.guessesWords()
          && row < candidates.offeredCount()
          && !name.isAutoImport()
          && !name.isKeywordArgument()
          && source.mayStand(row)) {
        inScope.add(name.text());
      }
      set(row, row < candidates.size() ? source.of(row) : Float.NEGATIVE_INFINITY);
    }
    this.importsYield = otherCaseInScope;
  }

  void set(int row, float score) {
    scores[row] = score + (matches[row] == PrefixMatch.NONE ? UNFIT : 0);
  }

  /** Whether a guess only spells the typed letters, and the network expects a longer word. */
  boolean isUnlikelyEcho(int guess) {
    return source.learntLetters()
        && matches[guess] == PrefixMatch.EXACT
        && scores[guess] < scores[ScoreOrder.bestFirst(scores)[0]] + Math.log(LEAST_EXACT);
  }

  /** The scored rows that fit the letters. */
  int[] fitting() {
    return IntStream.range(0, candidates.size())
        .filter(row -> matches[row] != PrefixMatch.NONE)
        .toArray();
  }

  /** The sort key, before the score: the fit to the letters, and last what cannot stand here. */
  @SuppressWarnings("EnumOrdinal") // The matches are declared best first.
  int tier(int row) {
    if (!source.mayStand(row)) {
      return PrefixMatch.NONE.ordinal() + 1;
    }
    CandidateName name = candidates.nameOf(row);
    boolean yields =
        name.isAutoImport()
            && ((importsYield && !name.text().equals(typed)) || inScope.contains(name.text()));
    return Math.max(matches[row].ordinal(), yields ? PrefixMatch.ANY_CASE.ordinal() : 0);
  }

  /** The rows in the menu's order. */
  int[] order() {
    int[] starts = new int[PrefixMatch.values().length + 2];
    for (int row = 0; row < scores.length; row++) {
      starts[tier(row) + 1]++;
    }
    for (int tier = 1; tier < starts.length; tier++) {
      starts[tier] += starts[tier - 1];
    }
    int[] order = new int[scores.length];
    for (int row : ScoreOrder.bestFirst(scores)) {
      order[starts[tier(row)]++] = row;
    }
    return order;
  }

  /** They allow for the wanted word being in no row. Training gives that choice the score 0. */
  double[] probabilities() {
    return softmax(scores, candidates.open());
  }

  /** If the wanted word is one of the analyzer's items. */
  double[] amongOffered() {
    float[] offered = scores.clone();
    Arrays.fill(offered, candidates.offeredCount(), candidates.size(), Float.NEGATIVE_INFINITY);
    return softmax(offered, false);
  }

  /** If nothing is scored, all are equal. */
  private static double[] softmax(float[] scores, boolean withNone) {
    double highest = Double.NEGATIVE_INFINITY;
    for (float score : scores) {
      highest = Math.max(highest, score);
    }
    double[] weights = new double[scores.length];
    double total = withNone ? Math.exp(-highest) : 0;
    for (int row = 0; row < scores.length; row++) {
      if (scores[row] == highest) {
        weights[row] = 1;
      } else if (scores[row] != Float.NEGATIVE_INFINITY) {
        weights[row] = Math.exp(scores[row] - highest);
      }
      total += weights[row];
    }
    for (int row = 0; row < scores.length; row++) {
      weights[row] /= total;
    }
    return weights;
  }
}
