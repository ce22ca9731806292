package dotrank.server.completion;

import dotrank.bridge.protocol.OfferedItems;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;
import dotrank.runtime.Suggestion;
import java.util.List;
import java.util.Optional;

/**
 * An analyzer's list in the model's order.
 *
 * @param candidates what the suggestions index: one for each of the offered members
 * @param prefix what has been typed of the word
 */
public record RankedList(
    OfferedItems offered,
    List<AnalyzerItem> candidates,
    Ranking ranking,
    Completion.Kind kind,
    String prefix,
    List<Suggestion> suggestions) {

  /**
   * Longer lists keep the analyzer's order. ty stops at 1,000 items. Reading and writing 3,000 took
   * 7 to 8 ms, so a list of this size takes longer than a menu should.
   */
  public static final int MAX_ITEMS = 10_000;

  /** Empty if the list is to stay as it is. */
  public static Optional<RankedList> of(
      OfferedItems offered, Completion completion, Ranking ranking, ServerSettings settings) {
    List<AnalyzerItem> candidates = Candidates.of(offered.members());
    if ((settings.rankedCount() == 0 && !candidates.isEmpty())
        || isLeftAlone(candidates, completion.kind())) {
      return Optional.empty();
    }
    String prefix = completion.prefix();
    List<Suggestion> suggestions = menuFor(candidates, ranking, prefix, settings.makesGuesses());
    return suggestions.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new RankedList(offered, candidates, ranking, completion.kind(), prefix, suggestions));
  }

  /** Whether these items keep the analyzer's order, whatever the settings are. */
  public static boolean isLeftAlone(List<AnalyzerItem> candidates, Completion.Kind kind) {
    return candidates.size() > MAX_ITEMS
        || (kind != Completion.Kind.MEMBER && (candidates.isEmpty() || hasLiteral(candidates)));
  }

  /** The order that the server shows. The commands show it too. */
  public static List<Suggestion> menuFor(
      List<AnalyzerItem> candidates, Ranking ranking, String prefix, boolean withGuesses) {
    return withGuesses ? ranking.suggest(candidates) : ranking.suggestWithoutGuesses(candidates);
  }

  /** The list for more letters of the word, unless that takes the model. */
  Optional<RankedList> narrowedTo(String word) {
    return word.equals(prefix)
        ? Optional.of(this)
        : ranking
            .narrow(candidates, suggestions, word)
            .map(narrowed -> new RankedList(offered, candidates, ranking, kind, word, narrowed));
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
