package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Evidence;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.lm.Mixer;
import dotrank.runtime.lm.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Mixes the language model's prediction into the scores of one shortlist. Before that it may add
 * its favourites for the small model to score: items that had been cut, and guesses of its own.
 */
final class Mixing {
  /** Of each of the two kinds. Neither is tuned. */
  private static final int MOST_PROPOSALS = 5;

  private static final double LEAST_PROPOSED = 0.01;

  private record Favourite(int row, double probability) {}

  private final Mixer mixer;
  private final String typed;
  private final boolean atDot;
  private final Set<String> shortlisted;

  Mixing(Mixer mixer, CompletionContext context, CandidateList shortlist) {
    this.mixer = mixer;
    this.typed = context.prefix();
    this.atDot = context.memberAccess().isPresent();
    this.shortlisted = new HashSet<>(shortlist.texts());
  }

  float[] scores(Evidence evidence, float[] small) {
    CandidateList candidates = evidence.candidates();
    List<Mixer.Row> rows = new ArrayList<>(small.length);
    for (int row = 0; row < small.length; row++) {
      String name = candidates.nameOf(row).text();
      rows.add(
          new Mixer.Row(
              name,
              candidates.itemOf(row),
              small[row],
              evidence.has(row, Fact.USED_ALIKE),
              evidence.has(row, Fact.USED_IN_PROJECT),
              candidates.isGuess(row),
              !shortlisted.contains(name)));
    }
    Mixer.Place place = atDot ? Mixer.Place.MEMBERS : Mixer.Place.NAMES;
    boolean showsType = atDot && CandidateList.showsType(candidates.offered());
    return mixer.scores(new Mixer.ScoredList(place, rows, typed, candidates.open(), showsType));
  }

  CandidateList widened(CandidateList list) {
    double least = LEAST_PROPOSED * mixer.prediction().ofLetters(typed);
    List<Integer> raised = favouritesAmongUnscored(list, least);
    int[] items =
        IntStream.concat(
                IntStream.concat(
                    IntStream.range(0, list.offeredCount()), raised.stream().mapToInt(row -> row)),
                unscoredRows(list).filter(row -> !raised.contains(row)))
            .map(list::itemOf)
            .toArray();
    List<CandidateName> guesses = new ArrayList<>(list.guesses());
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
