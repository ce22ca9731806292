package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.signals.ScoreOrder;
import dotrank.runtime.internal.syntax.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Turns scores into a menu: which guesses it shows, its order, probabilities and stars. */
public final class MenuOrder {
  /** Where the analyzer offers nothing of use. About what an editor shows without scrolling. */
  private static final int MOST_GUESSES = 10;

  private static final int MOST_GUESSES_BESIDE_MEMBERS = 5;

  /**
   * A guess joins the analyzer's members if it is this probable, and so many times as probable as
   * all the members that it pushes down. Chosen on the validation commits and scripts, for guesses
   * to stand above a wanted member at well under 1.5% of the dots that offer it.
   */
  private static final double LEAST_GUESS_BESIDE_MEMBERS = 0.02;

  private static final double LEAST_GAIN = 0.6;

  /**
   * The first unscored item is e^-3 times as probable as the last scored one, and the rest less.
   */
  private static final float UNSCORED = -3;

  private static final float EACH_UNSCORED = -0.01f;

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

  /** {@code modelScores} are those of the scored rows. */
  public MenuOrder(ModelInput input, float[] modelScores, String typed) {
    this.input = input;
    this.candidates = input.candidates();
    this.matches = new PrefixMatch[candidates.sizeWithUnscored()];
    this.scores = Arrays.copyOf(modelScores, matches.length);
    float lowest = 0;
    for (float score : modelScores) {
      lowest = Math.min(lowest, score);
    }
    for (int row = 0; row < scores.length; row++) {
      if (row >= modelScores.length) {
        scores[row] = lowest + UNSCORED + EACH_UNSCORED * (row - modelScores.length);
      }
      matches[row] = PrefixMatch.of(candidates.nameOf(row).text(), typed);
      scores[row] += matches[row] == PrefixMatch.NONE ? RULED_OUT : 0;
    }
    if (input.merged() && typed.length() >= NameMenuOrder.LETTERS_TO_DEFER) {
      levelUnknown();
    }
    this.order = ScoreOrder.bestFirst(scores);
    this.probabilities = softmax(scores, candidates.open());
  }

  /**
   * Members of which nothing is known share their probability, which makes a close call of them: by
   * now the analyzer's order says more than their spelling.
   */
  private void levelUnknown() {
    int[] rows =
        IntStream.range(0, candidates.offeredCount())
            .filter(row -> matches[row] == PrefixMatch.SAME_CASE)
            .filter(row -> !candidates.nameOf(row).isDeprecated())
            .filter(input.evidence()::isUnknown)
            .toArray();
    double mean = Arrays.stream(rows).mapToDouble(row -> Math.exp(scores[row])).average().orElse(1);
    for (int row : rows) {
      scores[row] = (float) Math.log(Math.max(Double.MIN_NORMAL, mean));
    }
  }

  /** All of the analyzer's items, and guesses if its list is likely to lack the wanted member. */
  public List<Entry> withGuesses(StarRule stars) {
    return menu(
        CandidateList.showsType(candidates.offered())
            ? guesses(MOST_GUESSES_BESIDE_MEMBERS, this::isWorthItsPlace)
            : guesses(MOST_GUESSES, row -> true),
        stars);
  }

  public List<Entry> withoutGuesses(StarRule stars) {
    return menu(List.of(), stars);
  }

  /** The rows of the best guesses that may be shown. */
  private List<Integer> guesses(int most, IntPredicate worthShowing) {
    List<Integer> rows = new ArrayList<>();
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int i = 0; i < order.length && rows.size() < most; i++) {
        int row = order[i];
        // Models of format 1 were trained on pools that hold keywords, so those go only here.
        if (candidates.isGuess(row)
            && matches[row] == match
            && worthShowing.test(row)
            && !(match == PrefixMatch.EXACT && input.merged() && isEcho(row))
            && !Keywords.isReserved(candidates.nameOf(row).text())) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private boolean isWorthItsPlace(int guess) {
    if (probabilities[guess] < LEAST_GUESS_BESIDE_MEMBERS) {
      return false;
    }
    double pushedDown = 0;
    for (int row = 0; row < candidates.offeredCount(); row++) {
      int fit = matches[row].compareTo(matches[guess]);
      pushedDown += fit > 0 || (fit == 0 && scores[row] < scores[guess]) ? probabilities[row] : 0;
    }
    return probabilities[guess] >= LEAST_GAIN * pushedDown;
  }

  /**
   * An exact match comes first, so the typed letters need more in their favour than any guess. An
   * analyzer knows what an import holds. If it offers a longer name there, other uses of the
   * letters are unfinished lines.
   */
  private boolean isEcho(int row) {
    if (input.evidence().isOnImport()
        && IntStream.range(0, candidates.offeredCount())
            .anyMatch(offered -> matches[offered] == PrefixMatch.SAME_CASE)) {
      return true;
    }
    return row != order[0] && !input.evidence().isUsedOnReceiver(row);
  }

  /** The best fit to the typed letters first, and the most probable among equal fits. */
  private List<Entry> menu(List<Integer> guesses, StarRule stars) {
    // A menu of the analyzer's items alone has probabilities that sum to 1. Stars go by the others.
    double[] shown = guesses.isEmpty() && candidates.open() ? amongOffered() : probabilities;
    List<Entry> menu = new ArrayList<>(candidates.offered().size() + guesses.size());
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int row : order) {
        if (matches[row] == match && (!candidates.isGuess(row) || guesses.contains(row))) {
          boolean starred =
              stars.allows(
                      menu.size(), probabilities[row], !menu.isEmpty() && menu.get(0).starred())
                  && row < candidates.size()
                  && !(stars.selective() && isDiscouraged(row));
          menu.add(new Entry(row, shown[row], starred));
        }
      }
    }
    return menu;
  }

  private double[] amongOffered() {
    float[] offered = scores.clone();
    Arrays.fill(offered, candidates.offeredCount(), candidates.size(), Float.NEGATIVE_INFINITY);
    return softmax(offered, false);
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
  static double[] softmax(float[] scores, boolean withNone) {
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
}
