package dotrank.server.eval;

import dotrank.runtime.Suggestion;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What happened at one replayed word. A rank counts from 1, and is 0 if the word was not listed.
 *
 * @param line the word's line up to the cursor
 * @param wanted the label of the right item
 * @param place a member's kind of receiver, or else the kind of list
 * @param firstUse whether the word follows no dot further up in its file
 * @param letters how many of the word's letters had been typed
 * @param listSize how many items the analyzer offered
 * @param against the second model's menu, if there is one
 */
record Outcome(
    String project,
    @Nullable String commit,
    String position,
    String line,
    WordKind kind,
    String wanted,
    String place,
    boolean firstUse,
    int letters,
    int listSize,
    Menu dotrank,
    @Nullable Menu against,
    int analyzer,
    int recency,
    int receiverRecency,
    int frequency) {

  /**
   * What one model made of the list.
   *
   * @param top its first few suggestions
   * @param firstGuess the rank of its best guess
   */
  record Menu(int rank, List<Suggestion> top, int firstGuess) {
    /** How many suggestions a miss is listed with. */
    private static final int SHOWN = 3;

    static Menu of(List<Suggestion> suggestions, String wanted) {
      return new Menu(
          suggestions.stream().map(Suggestion::name).toList().indexOf(wanted) + 1,
          suggestions.stream().limit(SHOWN).toList(),
          suggestions.stream().map(Menu::isGuess).toList().indexOf(true) + 1);
    }

    static boolean isGuess(Suggestion suggestion) {
      return suggestion.index() < 0;
    }

    boolean starred() {
      return !top.isEmpty() && top.get(0).likely();
    }

    boolean hasGuess() {
      return firstGuess > 0;
    }

    boolean hasGuessAboveMember() {
      return hasGuess() && firstGuess < rank;
    }
  }

  boolean isMiss() {
    return dotrank.rank() != 1;
  }

  boolean offered() {
    return analyzer > 0;
  }

  boolean listEmpty() {
    return listSize == 0;
  }

  /** Whether the analyzer offered other members only. */
  boolean lacking() {
    return !offered() && !listEmpty();
  }

  Menu second() {
    return Objects.requireNonNull(against);
  }
}
