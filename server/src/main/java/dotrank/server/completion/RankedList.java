package dotrank.server.completion;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;
import dotrank.runtime.Suggestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An analyzer's list in the model's order.
 *
 * @param offer what the suggestions index
 * @param prefix what has been typed of the word
 * @param scoredAt what had been typed of it when the model ran
 */
public record RankedList(
    Offer offer,
    Ranking ranking,
    Completion.Kind kind,
    String prefix,
    String scoredAt,
    List<Suggestion> suggestions) {

  /**
   * Longer lists keep the analyzer's order. ty stops at 1,000 items. Reading and writing 3,000 took
   * 7 to 8 ms, so a list of this size takes longer than a menu should.
   */
  public static final int MAX_ITEMS = 10_000;

  /** Empty if the list is to stay as it is. */
  public static Optional<RankedList> of(
      Offer offer, Completion completion, Ranking ranking, ServerSettings settings) {
    List<AnalyzerItem> items = offer.items();
    if ((settings.rankedCount() == 0 && !items.isEmpty())
        || isLeftAlone(items, completion.kind())) {
      return Optional.empty();
    }
    List<Suggestion> menu =
        settings.makesGuesses() ? ranking.suggest(items) : ranking.suggestWithoutGuesses(items);
    return menu.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new RankedList(
                offer, ranking, completion.kind(), completion.prefix(), completion.prefix(), menu));
  }

  /** Whether these items keep the analyzer's order, whatever the settings are. */
  public static boolean isLeftAlone(List<AnalyzerItem> candidates, Completion.Kind kind) {
    return candidates.size() > MAX_ITEMS
        || (kind != Completion.Kind.MEMBER && (candidates.isEmpty() || hasLiteral(candidates)));
  }

  /** Why an item stands where it does, for people. */
  public List<String> explain(Suggestion item) {
    List<String> lines = new ArrayList<>(ranking.explain(offer.items(), item));
    if (!scoredAt.equals(prefix)) {
      lines.add(
          0,
          "It fits \"%s\". The model scored it %s:"
              .formatted(
                  prefix,
                  scoredAt.isEmpty() ? "before the first letter" : "after \"" + scoredAt + '"'));
    }
    return lines;
  }

  /** The list for more letters of the word, unless that takes the model. */
  Optional<RankedList> narrowedTo(String word) {
    return word.equals(prefix)
        ? Optional.of(this)
        : ranking
            .narrow(offer.items(), suggestions, word)
            .map(narrowed -> new RankedList(offer, ranking, kind, word, scoredAt, narrowed));
  }

  /**
   * An analyzer offers a string or a number where it knows a dictionary's keys or a parameter's
   * values. It then knows more than the model, which ranks names.
   */
  private static boolean hasLiteral(List<AnalyzerItem> members) {
    for (int i = 0; i < members.size(); i++) {
      String name = members.get(i).name();
      char last = name.charAt(name.length() - 1);
      if (last == '"' || last == '\'' || (name.charAt(0) <= '9' && name.matches("-?\\d+"))) {
        return true;
      }
    }
    return false;
  }
}
