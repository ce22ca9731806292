package dotrank.server.completion;

import dotrank.bridge.items.Parameters;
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
 * @param items what the suggestions index: those of the offer, and then the callee's parameters
 * @param completion where the model ran
 * @param prefix what has been typed of the word
 */
public record RankedList(
    Offer offer,
    Parameters parameters,
    List<AnalyzerItem> items,
    Ranking ranking,
    Completion completion,
    String prefix,
    List<Suggestion> suggestions) {

  /**
   * Longer lists keep the analyzer's order. ty stops at 1,000 items. Reading and writing 3,000 took
   * 7 to 8 ms, so a list of this size takes longer than a menu should.
   */
  public static final int MAX_ITEMS = 10_000;

  /** Empty if the list is to stay as it is. */
  public static Optional<RankedList> of(
      Offer offer, Completion at, Ranking ranking, ServerSettings settings, Extras extras) {
    boolean atDot = at.kind() == Completion.Kind.MEMBER;
    if ((settings.rankedCount() == 0 && !(atDot && offer.items().isEmpty()))
        || isLeftAlone(offer.items(), at.kind())) {
      return Optional.empty();
    }
    boolean guesses = settings.makesGuesses();
    List<AnalyzerItem> items = guesses ? offer.at(at, extras.parameters()).items() : offer.items();
    List<Suggestion> menu =
        guesses
            ? ranking.withAllGuesses(extras.earlier(), extras.parameters().closed()).suggest(items)
            : ranking.suggestWithoutGuesses(items);
    return menu.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new RankedList(offer, extras.parameters(), items, ranking, at, at.prefix(), menu));
  }

  /** What stands at a place of the menu, be that a guess. */
  public AnalyzerItem itemAt(int place) {
    int index = suggestions.get(place).index();
    return index < 0 ? Ranking.guessAt(suggestions, place) : items.get(index);
  }

  /** Whether it is one of the analyzer's items. If not, it is a guess or a callee's parameter. */
  public boolean isListed(Suggestion suggestion) {
    return suggestion.index() >= 0 && suggestion.index() < offer.items().size();
  }

  /** Whether these items keep the analyzer's order, whatever the settings are. */
  public static boolean isLeftAlone(List<AnalyzerItem> candidates, Completion.Kind kind) {
    return candidates.size() > MAX_ITEMS
        || (kind != Completion.Kind.MEMBER
            && kind != Completion.Kind.STRING
            && hasLiteral(candidates));
  }

  /** Why an item stands where it does, for people. */
  public List<String> explain(Suggestion item) {
    List<String> lines =
        new ArrayList<>(
            ranking.withAllGuesses(suggestions, parameters.closed()).explain(items, item));
    String scoredAt = completion.prefix();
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
            .narrow(items, suggestions, word)
            .map(
                narrowed ->
                    new RankedList(offer, parameters, items, ranking, completion, word, narrowed));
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
