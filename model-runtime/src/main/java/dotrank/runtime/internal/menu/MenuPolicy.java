package dotrank.runtime.internal.menu;

import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.internal.task.Scores;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The one function from scores and typed letters to a menu: its order, the guesses that it shows,
 * its probabilities, its stars and its preselection. A fresh list and a later letter both go
 * through it.
 *
 * @param patches what the model's scores need before they are fit to be shown
 */
public record MenuPolicy(StarRule stars, Set<Patch> patches, boolean showsGuesses) {
  /** Where the analyzer offers nothing of use. About what an editor shows without scrolling. */
  private static final int MOST_GUESSES = 10;

  private static final int MOST_GUESSES_BESIDE_ITEMS = 5;

  /**
   * A guess joins the analyzer's items if it is this probable, and so many times as probable as all
   * the items that it pushes down. Chosen on the validation commits and scripts, for guesses to
   * stand above a wanted member at well under 1.5% of the dots that offer it.
   */
  private static final double LEAST_GUESS_BESIDE_ITEMS = 0.02;

  private static final double LEAST_GAIN = 0.6;

  /**
   * Letters that a menu gave less than this probability are a surprise: the list may lack the
   * wanted name, or the shortlist may have cut it. Not tuned.
   */
  private static final double LEAST_EXPECTED = 0.25;

  public MenuPolicy(StarRule stars, Set<Patch> patches) {
    this(stars, patches, true);
  }

  public MenuPolicy withGuesses() {
    return new MenuPolicy(stars, patches, true);
  }

  public MenuPolicy withoutGuesses() {
    return new MenuPolicy(stars, patches, false);
  }

  public MenuPolicy without(Patch patch) {
    Set<Patch> rest = new TreeSet<>(patches);
    rest.remove(patch);
    return new MenuPolicy(stars, rest, showsGuesses);
  }

  /** The facts that it reads. */
  public Set<Fact> facts() {
    if (!patches.isEmpty()) {
      return EnumSet.allOf(Fact.class);
    }
    return stars.selective()
        ? EnumSet.of(
            Fact.PRIVATE, Fact.USED_IN_FILE, Fact.SHOWN_BEFORE, Fact.LIKE_PROSE, Fact.KNOWN_KEY)
        : Set.of();
  }

  public Menu menu(Scores scores, String typed) {
    var standings = new Standings(scores, typed);
    patches.forEach(patch -> patch.adjust(standings));
    CandidateList candidates = scores.candidates();
    int[] order = standings.order();
    double[] probabilities = standings.probabilities();
    BitSet guesses = new BitSet();
    if (showsGuesses) {
      guesses =
          scores.guessesWords()
              ? WordGuesses.among(standings, order, probabilities)
              : guesses(standings, order, probabilities);
    }
    // A menu of the analyzer's items alone has probabilities that sum to 1. Stars go by the others.
    double[] shown =
        guesses.isEmpty() && candidates.open() ? standings.amongOffered() : probabilities;
    List<Menu.Entry> entries = new ArrayList<>(order.length);
    for (int row : order) {
      if (!candidates.isGuess(row) || guesses.get(row)) {
        boolean starred =
            row < candidates.size()
                && stars.allows(
                    entries.size(),
                    probabilities[row],
                    !entries.isEmpty() && entries.get(0).starred())
                && !(stars.selective() && isDiscouraged(scores, row));
        entries.add(new Menu.Entry(row, shown[row], starred));
      }
    }
    patches.forEach(patch -> patch.reorder(standings, entries));
    boolean preselected =
        !entries.isEmpty()
            && entries.get(0).starred()
            && !scores.coins()
            && (scores.atDot() || !candidates.isGuess(entries.get(0).row()))
            && Preselection.isSafe(fittingNames(standings, entries), scores.atDot(), typed);
    return new Menu(Collections.unmodifiableList(entries), preselected);
  }

  /**
   * Whether the scores behind a menu serve for these further letters. If not, the network is to run
   * again: other letters bring other guesses, and after a surprise another shortlist.
   */
  public static boolean serves(Scores scores, Menu menu, String typed) {
    CandidateList candidates = scores.candidates();
    double expected = 0;
    for (Menu.Entry entry : menu.entries()) {
      if (candidates.isGuess(entry.row())) {
        return false;
      }
      expected +=
          candidates.nameOf(entry.row()).match(typed) == PrefixMatch.NONE ? 0 : entry.probability();
    }
    return typed.startsWith(scores.typed()) && expected >= LEAST_EXPECTED;
  }

  /**
   * The best guesses at a dot: many where the analyzer knows nothing, and else those worth their
   * place.
   */
  private BitSet guesses(Standings standings, int[] order, double[] probabilities) {
    CandidateList candidates = standings.candidates;
    BitSet rows = new BitSet();
    boolean besideItems = CandidateList.showsType(candidates.offered());
    int most = besideItems ? MOST_GUESSES_BESIDE_ITEMS : MOST_GUESSES;
    for (int row : order) {
      if (candidates.isGuess(row)
          && rows.cardinality() < most
          && standings.source.mayStand(row)
          && standings.matches[row] != PrefixMatch.NONE
          && !standings.isUnlikelyEcho(row)
          && (!besideItems || isWorthItsPlace(row, standings, probabilities))
          && patches.stream().noneMatch(patch -> patch.hides(standings, row))) {
        rows.set(row);
      }
    }
    return rows;
  }

  private static List<String> fittingNames(Standings standings, List<Menu.Entry> entries) {
    return entries.stream()
        .takeWhile(entry -> standings.matches[entry.row()] != PrefixMatch.NONE)
        .map(entry -> standings.candidates.nameOf(entry.row()).text())
        .toList();
  }

  private static boolean isWorthItsPlace(int guess, Standings standings, double[] probabilities) {
    if (probabilities[guess] < LEAST_GUESS_BESIDE_ITEMS) {
      return false;
    }
    double pushedDown = 0;
    for (int row = 0; row < standings.candidates.offeredCount(); row++) {
      int tiers = standings.tier(row) - standings.tier(guess);
      boolean below = tiers > 0 || (tiers == 0 && standings.scores[row] < standings.scores[guess]);
      pushedDown += below ? probabilities[row] : 0;
    }
    return probabilities[guess] >= LEAST_GAIN * pushedDown;
  }

  /**
   * A star would recommend what is deprecated or private, unless the file has chosen it already.
   */
  private static boolean isDiscouraged(Scores scores, int row) {
    return (scores.candidates().nameOf(row).isDeprecated() || scores.has(row, Fact.PRIVATE))
        && !scores.has(row, Fact.USED_IN_FILE);
  }
}
