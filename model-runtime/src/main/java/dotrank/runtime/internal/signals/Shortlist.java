package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.PrefixMatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the members that get signals and a pass through the network, so that a long list costs
 * little more than a short one.
 */
public final class Shortlist {
  /** docs/ranking.md says how often the wanted member is among so many. */
  public static final int SIZE = 64;

  /** Puts a name that the typed letters rule out behind all others. */
  private static final float RULED_OUT = -1000;

  private Shortlist() {}

  /**
   * The best by {@link CheapScore} of the names that fit the typed letters. The analyzer's other
   * items stay in that score's order. Ties go by the order of its list, and then by name.
   */
  public static CandidateList of(
      Surroundings surroundings,
      List<CandidateName> offered,
      List<CandidateName> pool,
      boolean open) {
    List<CandidateName> all = new ArrayList<>(offered);
    all.addAll(pool);
    all.subList(offered.size(), all.size()).sort(Comparator.comparing(CandidateName::text));
    float[] scores = scores(surroundings, all, offered);

    int[] items = new int[offered.size()];
    int itemCount = 0;
    int scored = 0;
    List<CandidateName> guesses = new ArrayList<>();
    for (int index : ScoreOrder.bestFirst(scores)) {
      boolean taken = scored + guesses.size() < SIZE && scores[index] > RULED_OUT / 2;
      if (index < offered.size()) {
        items[itemCount++] = index;
        scored += taken ? 1 : 0;
      } else if (taken) {
        guesses.add(all.get(index));
      }
    }
    // The network's ties then go by name too.
    Arrays.sort(items, 0, scored);
    guesses.sort(Comparator.comparing(CandidateName::text));
    return new CandidateList(offered, items, scored, guesses, open);
  }

  private static float[] scores(
      Surroundings surroundings, List<CandidateName> all, List<CandidateName> offered) {
    int[] hashes = new int[all.size()];
    Arrays.setAll(hashes, index -> all.get(index).hash());
    int[] files = surroundings.project().filesWith(hashes);
    CheapScore.Weights ofGuesses =
        CandidateList.showsType(offered) ? CheapScore.GUESS_BESIDE_MEMBERS : CheapScore.GUESS;
    CheapScore cheap = new CheapScore(surroundings);
    String typed = surroundings.context().prefix();
    float[] scores = new float[all.size()];
    for (int index = 0; index < scores.length; index++) {
      CandidateName name = all.get(index);
      scores[index] =
          cheap.of(name, files[index], index < offered.size() ? CheapScore.OFFERED : ofGuesses)
              + (PrefixMatch.of(name.text(), typed) == PrefixMatch.NONE ? RULED_OUT : 0);
    }
    return scores;
  }
}
