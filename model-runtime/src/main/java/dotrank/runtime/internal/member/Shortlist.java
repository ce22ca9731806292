package dotrank.runtime.internal.member;

import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.internal.task.ScoreOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the members that get signals and a pass through the network, so that a long list costs
 * little more than a short one.
 */
public final class Shortlist {
  // Chosen on the validation commits and scripts, where these are as good as scoring every name.
  public static final int LEAST = 40;
  public static final int MOST = 96;

  /** The share of the cheap score's probability that may be left off. */
  private static final double LEFT_OFF = 0.01;

  /** Puts a name that the typed letters rule out behind all others. */
  private static final float RULED_OUT = -1000;

  private Shortlist() {}

  /**
   * The best by {@link CheapScore} of the names that fit the typed letters. The analyzer's other
   * items stay in that score's order. Ties go by the order of its list, and then by name.
   */
  static MemberEvidence of(
      Surroundings surroundings,
      CheapWeights weights,
      List<CandidateName> offered,
      List<CandidateName> pool,
      boolean open) {
    List<CandidateName> all = new ArrayList<>(offered);
    all.addAll(pool);
    all.subList(offered.size(), all.size()).sort(Comparator.comparing(CandidateName::text));
    var libraries = new LibraryWeights(surroundings, offered);
    float[] scores = scores(surroundings, libraries, weights, all, offered);

    int[] items = new int[offered.size()];
    int itemCount = 0;
    int scored = 0;
    List<CandidateName> guesses = new ArrayList<>();
    int[] order = ScoreOrder.bestFirst(scores);
    int size = sizeFor(scores, order);
    for (int index : order) {
      boolean taken = scored + guesses.size() < size && scores[index] > RULED_OUT / 2;
      if (index < offered.size()) {
        items[itemCount++] = index;
        scored += taken ? 1 : 0;
      } else if (taken) {
        guesses.add(all.get(index));
      }
    }
    // The network's ties then go the same way.
    Arrays.sort(items, 0, scored);
    guesses.sort(Comparator.comparing(CandidateName::text));
    return new MemberEvidence(
        surroundings, new CandidateList(offered, items, scored, guesses, open), libraries);
  }

  /** The less sure the cheap score is, the more names are scored. */
  private static int sizeFor(float[] scores, int[] bestFirst) {
    double[] weights = new double[scores.length];
    double total = 0;
    for (int place = 0; place < weights.length; place++) {
      weights[place] = StrictMath.exp(scores[bestFirst[place]] - scores[bestFirst[0]]);
      total += weights[place];
    }
    int size = weights.length;
    for (double left = 0; size > LEAST && left + weights[size - 1] <= LEFT_OFF * total; ) {
      left += weights[--size];
    }
    return Math.min(size, MOST);
  }

  private static float[] scores(
      Surroundings surroundings,
      LibraryWeights libraries,
      CheapWeights weights,
      List<CandidateName> all,
      List<CandidateName> offered) {
    int[] hashes = new int[all.size()];
    Arrays.setAll(hashes, index -> all.get(index).hash());
    int[] files = surroundings.project().filesWith(hashes);
    CheapWeights.Kind ofGuesses = CheapWeights.Kind.ofGuessesBeside(offered);
    CheapScore cheap = new CheapScore(surroundings, libraries);
    String typed = surroundings.context().prefix();
    float[] scores = new float[all.size()];
    for (int index = 0; index < scores.length; index++) {
      CandidateName name = all.get(index);
      scores[index] =
          weights.sum(
                  index < offered.size() ? CheapWeights.Kind.OFFERED : ofGuesses,
                  cheap.termsOf(name, files[index]))
              + (PrefixMatch.of(name.text(), typed) == PrefixMatch.NONE ? RULED_OUT : 0);
    }
    return scores;
  }
}
