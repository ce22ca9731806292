package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.syntax.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns scores into a menu: which guesses it shows, its order, probabilities and stars. */
public final class MenuOrder {
  /** Where the analyzer offers nothing of use. About what an editor shows without scrolling. */
  private static final int MOST_GUESSES = 10;

  private static final int MOST_GUESSES_BESIDE_MEMBERS = 5;

  /**
   * Guesses join the analyzer's members if its list lacks the wanted one with this probability, and
   * each needs the second. Chosen on the validation commits and scripts, for guesses to stand above
   * a wanted member at under 1.5% of the dots that offer it.
   */
  private static final double LIKELY_LACKING = 0.4;

  private static final double LEAST_GUESS_BESIDE_MEMBERS = 0.03;

  /** Added to the score of a name that the typed letters rule out. It leaves it about 1e-13. */
  private static final float RULED_OUT = -30;

  /** One item of the menu. {@code row} is its place among the candidates. */
  public record Entry(int row, double probability, boolean starred) {}

  private final ModelInput input;
  private final CandidateList candidates;
  private final PrefixMatch[] matches;
  private final float[] scores;
  private final int[] order;
  private final double[] probabilities;

  public MenuOrder(ModelInput input, float[] modelScores, String typed) {
    this.input = input;
    this.candidates = input.candidates();
    this.matches = new PrefixMatch[modelScores.length];
    this.scores = new float[modelScores.length];
    for (int row = 0; row < scores.length; row++) {
      matches[row] = PrefixMatch.of(candidates.names().get(row).text(), typed);
      scores[row] = modelScores[row] + (matches[row] == PrefixMatch.NONE ? RULED_OUT : 0);
    }
    this.order = bestFirst(scores);
    this.probabilities = softmax(scores, candidates.open());
  }

  /** All of the analyzer's items, and guesses if its list is likely to lack the wanted member. */
  public List<Entry> withGuesses(StarRule stars) {
    if (!candidates.offersPublicNames() && !candidates.isOfModuleOrFunction()) {
      return menu(guesses(MOST_GUESSES, 0, stars), stars);
    }
    double offered = Arrays.stream(probabilities, 0, candidates.offeredCount()).sum();
    int most = 1 - offered >= LIKELY_LACKING ? MOST_GUESSES_BESIDE_MEMBERS : 0;
    return menu(guesses(most, LEAST_GUESS_BESIDE_MEMBERS, stars), stars);
  }

  public List<Entry> withoutGuesses(StarRule stars) {
    return menu(List.of(), stars);
  }

  /** The rows of the best guesses that may be shown. */
  private List<Integer> guesses(int most, double leastProbability, StarRule stars) {
    List<Integer> rows = new ArrayList<>();
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int i = 0; i < order.length && rows.size() < most; i++) {
        int row = order[i];
        // Models of format 1 were trained on pools that hold keywords, so those go only here.
        if (candidates.isGuess(row)
            && matches[row] == match
            && probabilities[row] >= leastProbability
            && !(match == PrefixMatch.EXACT && stars.selective() && isEcho(row))
            && !Keywords.isReserved(candidates.names().get(row).text())) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  /** An exact match comes first, so the typed letters need more in their favour than any guess. */
  private boolean isEcho(int row) {
    return row != order[0] && !input.evidence().isUsedOnReceiver(row);
  }

  /** The best fit to the typed letters first, and the most probable among equal fits. */
  private List<Entry> menu(List<Integer> guesses, StarRule stars) {
    // A menu of the analyzer's items alone has probabilities that sum to 1. Stars go by the others.
    double[] shown =
        guesses.isEmpty() && candidates.open()
            ? softmax(Arrays.copyOf(scores, candidates.offeredCount()), false)
            : probabilities;
    List<Entry> menu = new ArrayList<>(candidates.offeredCount() + guesses.size());
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int row : order) {
        if (matches[row] == match && (!candidates.isGuess(row) || guesses.contains(row))) {
          boolean starred =
              stars.allows(
                      menu.size(), probabilities[row], !menu.isEmpty() && menu.get(0).starred())
                  && !(stars.selective() && isDiscouraged(row));
          menu.add(new Entry(row, shown[row], starred));
        }
      }
    }
    return menu;
  }

  /**
   * A star would recommend what is deprecated or private, unless the file has chosen it already.
   */
  private boolean isDiscouraged(int row) {
    CandidateName name = candidates.names().get(row);
    return (name.isDeprecated() || (name.isPrivate() && !input.evidence().isOnSelf()))
        && !input.evidence().isUsedInFile(row);
  }

  /** Training gives the choice "none of these" the score 0. */
  private static double[] softmax(float[] scores, boolean withNone) {
    double highest = Double.NEGATIVE_INFINITY;
    for (float score : scores) {
      highest = Math.max(highest, score);
    }
    double[] weights = new double[scores.length];
    double total = withNone ? Math.exp(-highest) : 0;
    for (int row = 0; row < scores.length; row++) {
      weights[row] = Math.exp(scores[row] - highest);
      total += weights[row];
    }
    for (int row = 0; row < scores.length; row++) {
      weights[row] /= total;
    }
    return weights;
  }

  /** The rows by falling score, and by row among equals. */
  private static int[] bestFirst(float[] scores) {
    // A score in the upper half and a row in the lower sort together, without an object for each.
    long[] keys = new long[scores.length];
    for (int row = 0; row < scores.length; row++) {
      int bits = Float.floatToIntBits(-scores[row]);
      // Floats order as their bits do, except that negative ones run backwards.
      keys[row] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | row;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }
}
