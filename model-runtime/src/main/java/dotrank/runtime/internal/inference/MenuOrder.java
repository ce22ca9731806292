package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.syntax.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns scores into a menu: its order, probabilities and stars. */
public final class MenuOrder {
  /** As many as IntelliCode showed. More would no longer stand out. */
  private static final int MOST_STARS = 5;

  /** About what an editor's menu shows without scrolling. */
  private static final int MOST_GUESSES = 10;

  /** Added to the score of a name that the typed letters rule out. It leaves it about 1e-13. */
  private static final float RULED_OUT = -30;

  /** One item of the menu. {@code row} is its place among the candidates. */
  public record Entry(int row, double probability, boolean starred) {}

  private MenuOrder() {}

  /** The best fit to the typed letters first, and the most probable among equal fits. */
  public static List<Entry> of(
      CandidateList candidates, float[] modelScores, String typed, double starProbability) {
    PrefixMatch[] matches = new PrefixMatch[modelScores.length];
    float[] scores = new float[modelScores.length];
    for (int row = 0; row < scores.length; row++) {
      matches[row] = PrefixMatch.of(candidates.names().get(row).text(), typed);
      scores[row] = modelScores[row] + (matches[row] == PrefixMatch.NONE ? RULED_OUT : 0);
    }
    int[] order = bestFirst(scores);
    double[] probabilities = softmax(scores, scores[order[0]], candidates.guessed());
    int most = candidates.guessed() ? MOST_GUESSES : order.length;
    List<Entry> menu = new ArrayList<>(most);
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int i = 0; i < order.length && menu.size() < most; i++) {
        int row = order[i];
        if (matches[row] == match && mayShow(candidates, row)) {
          boolean starred = menu.size() < MOST_STARS && probabilities[row] >= starProbability;
          menu.add(new Entry(row, probabilities[row], starred));
        }
      }
    }
    return menu;
  }

  /**
   * A keyword can be no member. It is dropped only here, because models were trained on pools that
   * hold some, and the other guesses' signals and probabilities depend on the whole pool.
   */
  private static boolean mayShow(CandidateList candidates, int row) {
    return !candidates.guessed() || !Keywords.isReserved(candidates.names().get(row).text());
  }

  /** Among guesses, training gives the choice "none of these" the score 0. */
  private static double[] softmax(float[] scores, double highest, boolean withNone) {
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
