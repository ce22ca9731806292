package dotrank.server.eval;

import java.util.List;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The keys that one word takes with each order: its letters until the wanted item is first, and one
 * to accept that. A word that never comes first is typed in full.
 */
record Keystrokes(WordKind kind, int inFull, int dotrank, int against, int recency, int analyzer) {
  /** The labels of the menus after some number of letters. */
  record Orders(List<String> dotrank, List<String> against, Baselines baselines) {}

  /** They can be counted if no number is skipped from where the menu opens. */
  static boolean canBeCounted(WordKind kind, List<Integer> letters) {
    int last = letters.stream().mapToInt(count -> count).max().orElse(-1);
    return last >= kind.lettersBeforeMenu()
        && IntStream.range(kind.lettersBeforeMenu(), last).allMatch(letters::contains);
  }

  static Keystrokes of(ReplayCase typed, NavigableMap<Integer, Orders> byLetters) {
    return new Keystrokes(
        typed.kind(),
        inFull(typed),
        count(typed, byLetters, Orders::dotrank),
        count(typed, byLetters, Orders::against),
        count(typed, byLetters, orders -> orders.baselines().recency()),
        count(typed, byLetters, orders -> orders.baselines().analyzer()));
  }

  /** Beyond the letters that were measured, the last menu is narrowed as an editor would do. */
  private static int count(
      ReplayCase typed,
      NavigableMap<Integer, Orders> byLetters,
      Function<Orders, List<String>> order) {
    for (int letters = typed.kind().lettersBeforeMenu(); typed.outlasts(letters); letters++) {
      List<String> menu = order.apply(byLetters.floorEntry(letters).getValue());
      if (Baselines.rank(typed.wanted(), menu, typed.typedFirst(letters)) == 1) {
        return letters + 1;
      }
    }
    return inFull(typed);
  }

  private static int inFull(ReplayCase typed) {
    String name = typed.word().name();
    return name.codePointCount(0, name.length()) + (typed.kind() == WordKind.ARGUMENTS ? 1 : 0);
  }
}
