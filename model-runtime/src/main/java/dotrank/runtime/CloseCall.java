package dotrank.runtime;

import dotrank.runtime.internal.candidates.PrefixMatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Leaves the first place to the analyzer where the model cannot tell the items apart. An analyzer
 * orders by things that it tells in no other way, such as whether a name exists at run time.
 */
final class CloseCall {
  /** Before that, so many items fit that the analyzer's first is mostly the alphabet's. */
  private static final int LEAST_LETTERS = 3;

  /** How many times as probable the model's first must be to keep its place. */
  private static final double ODDS = 2;

  /**
   * The same where the analyzer goes against the alphabet for a reason that the model was not told.
   * All three were chosen on ty's own evaluation.
   */
  private static final double ODDS_AGAINST_ALPHABET = 10;

  private CloseCall() {}

  /** The menu, with more odds for the analyzer's first item if these make it the first. */
  static List<Suggestion> settled(List<AnalyzerItem> items, List<Suggestion> menu, String typed) {
    if (typed.length() < LEAST_LETTERS || menu.isEmpty() || menu.get(0).index() < 0) {
      return menu;
    }
    Suggestion favourite = analyzersFirst(items, menu, typed);
    Suggestion first = menu.get(0);
    double odds = oddsFor(items.get(favourite.index()), items.get(first.index()));
    if (favourite.equals(first) || odds * favourite.probability() <= first.probability()) {
      return menu;
    }
    double total = menu.stream().mapToDouble(Suggestion::probability).sum();
    double scale = total / (total + (odds - 1) * favourite.probability());
    List<Suggestion> settled = new ArrayList<>(menu.size());
    settled.add(scaled(favourite, odds * scale));
    for (Suggestion each : menu) {
      if (each.index() != favourite.index()) {
        settled.add(scaled(each, scale));
      }
    }
    return Collections.unmodifiableList(settled);
  }

  private static double oddsFor(AnalyzerItem favourite, AnalyzerItem first) {
    boolean told = first.deprecated() || first.reExported();
    return !told && favourite.name().compareToIgnoreCase(first.name()) > 0
        ? ODDS_AGAINST_ALPHABET
        : ODDS;
  }

  /** Among the items that fit the letters as well as the menu's first does. */
  private static Suggestion analyzersFirst(
      List<AnalyzerItem> items, List<Suggestion> menu, String typed) {
    Suggestion favourite = menu.get(0);
    PrefixMatch best = MenuNarrowing.matchOf(items.get(favourite.index()), typed);
    for (Suggestion each : menu) {
      if (each.index() >= 0
          && each.index() < favourite.index()
          && MenuNarrowing.matchOf(items.get(each.index()), typed) == best) {
        favourite = each;
      }
    }
    return favourite;
  }

  /** Nothing in a close call deserves a star. */
  private static Suggestion scaled(Suggestion item, double factor) {
    return new Suggestion(item.name(), item.index(), factor * item.probability(), false);
  }
}
