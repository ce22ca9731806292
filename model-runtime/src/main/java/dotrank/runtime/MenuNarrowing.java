package dotrank.runtime;

import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.inference.StarRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Makes the menu for more letters of a word from that for fewer, without the network.
 *
 * @param mostStars how many items may have one
 */
record MenuNarrowing(StarRule stars, int mostStars) {
  /**
   * Letters that the menu gave less than this probability are a surprise: the list may lack the
   * wanted name, or the model may not have looked at it closely. Not tuned. At 0.05, Recall@1 was
   * 0.4 points lower than by ranking afresh, on 1,171 letters after dots in validation projects.
   */
  private static final double LEAST_EXPECTED = 0.25;

  Optional<List<Suggestion>> of(List<AnalyzerItem> items, List<Suggestion> menu, String typed) {
    PrefixMatch[] matches = new PrefixMatch[menu.size()];
    double expected = 0;
    for (int i = 0; i < matches.length; i++) {
      Suggestion each = menu.get(i);
      if (each.index() < 0) {
        return Optional.empty();
      }
      matches[i] = matchOf(items.get(each.index()), typed);
      expected += matches[i] == PrefixMatch.NONE ? 0 : each.probability();
    }
    if (expected < LEAST_EXPECTED) {
      return Optional.empty();
    }
    List<Suggestion> narrowed = new ArrayList<>(matches.length);
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int i = 0; i < matches.length; i++) {
        if (matches[i] == match) {
          Suggestion each = menu.get(i);
          double probability = match == PrefixMatch.NONE ? 0 : each.probability() / expected;
          boolean likely =
              narrowed.size() < mostStars
                  && stars.allows(
                      narrowed.size(), probability, !narrowed.isEmpty() && narrowed.get(0).likely())
                  && (each.likely() || !isDiscouraged(items.get(each.index())));
          narrowed.add(new Suggestion(each.name(), each.index(), probability, likely));
        }
      }
    }
    return Optional.of(Collections.unmodifiableList(narrowed));
  }

  static PrefixMatch matchOf(AnalyzerItem item, String typed) {
    return PrefixMatch.of(item.name(), item.importedFrom(), typed);
  }

  /** Only a full ranking knows whether the file has chosen such a name, and so may star it. */
  private static boolean isDiscouraged(AnalyzerItem item) {
    return item.deprecated() || item.name().startsWith("_");
  }
}
