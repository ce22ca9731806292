package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.lm.Mixer;
import dotrank.runtime.lm.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A shortlist of members to which the language model has added its favourites: items that had been
 * cut, and guesses of its own. The small model scores those too, and then the two are mixed.
 */
public final class MixedMembers {
  /** Of each of the two kinds. Neither is tuned. */
  private static final int MOST_PROPOSALS = 5;

  private static final double LEAST_PROPOSED = 0.01;

  private record Favourite(int row, double probability) {}

  private final Mixer mixer;
  private final String typed;
  private final Set<String> shortlisted;
  private final CandidateList candidates;

  /** A model of format 1 cannot score guesses beside members, so it keeps its list. */
  public MixedMembers(Mixer mixer, ModelInput alone, String typed) {
    CandidateList shortlist = alone.candidates();
    this.mixer = mixer;
    this.typed = typed;
    this.shortlisted = new HashSet<>(shortlist.texts());
    this.candidates = alone.merged() ? widened(shortlist) : shortlist;
  }

  public CandidateList candidates() {
    return candidates;
  }

  /** The small model's scores for {@link #candidates}, mixed. */
  public float[] scores(ModelInput input, float[] small) {
    List<Mixer.Row> rows = new ArrayList<>(small.length);
    for (int row = 0; row < small.length; row++) {
      String name = candidates.nameOf(row).text();
      rows.add(
          new Mixer.Row(
              name,
              candidates.itemOf(row),
              small[row],
              input.evidence().isUsedOnReceiver(row),
              input.evidence().isUsedInProject(row),
              candidates.isGuess(row),
              !shortlisted.contains(name)));
    }
    boolean showsType = CandidateList.showsType(candidates.offered());
    return mixer.scores(
        new Mixer.ScoredList(Mixer.Place.MEMBERS, rows, typed, candidates.open(), showsType));
  }

  private CandidateList widened(CandidateList list) {
    double least = LEAST_PROPOSED * mixer.prediction().ofLetters(typed);
    List<Integer> raised = favouritesAmongUnscored(list, least);
    int[] items =
        IntStream.concat(
                IntStream.concat(
                    IntStream.range(0, list.offeredCount()), raised.stream().mapToInt(row -> row)),
                unscoredRows(list).filter(row -> !raised.contains(row)))
            .map(list::itemOf)
            .toArray();
    List<CandidateName> guesses =
        new ArrayList<>(list.names().subList(list.offeredCount(), list.size()));
    if (list.open()) {
      mixer.prediction().words(least).stream()
          .filter(word -> fits(word) && !Keywords.isReserved(word) && !shortlisted.contains(word))
          .filter(word -> list.offered().stream().noneMatch(name -> name.text().equals(word)))
          .limit(MOST_PROPOSALS)
          .forEach(word -> guesses.add(new CandidateName(word, 0)));
    }
    return new CandidateList(
        list.offered(), items, list.offeredCount() + raised.size(), guesses, list.open());
  }

  private List<Integer> favouritesAmongUnscored(CandidateList list, double least) {
    return unscoredRows(list)
        .filter(row -> fits(list.nameOf(row).text()))
        .mapToObj(
            row -> {
              Prediction.Estimate estimate = mixer.prediction().of(list.nameOf(row).text());
              return new Favourite(row, estimate.whole() + estimate.open());
            })
        .filter(each -> each.probability() >= least)
        .sorted(Comparator.comparingDouble(each -> -each.probability()))
        .limit(MOST_PROPOSALS)
        .map(Favourite::row)
        .toList();
  }

  private static IntStream unscoredRows(CandidateList list) {
    return IntStream.range(list.size(), list.sizeWithUnscored());
  }

  private boolean fits(String name) {
    return PrefixMatch.of(name, typed) != PrefixMatch.NONE;
  }
}
