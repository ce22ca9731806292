package dotrank.server.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.dataset.ReplayedWord;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class KeystrokesTest {
  static ReplayedWord lastWordIn(String code, String name) {
    return ReplayedWord.allIn(code).stream()
        .filter(word -> word.name().equals(name))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  /** The menus are those after no letter, after one, and so on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MEMBERS   | a.total    | total                  | 1
          MEMBERS   | a.total    | top total; total top   | 2
          MEMBERS   | a.total    | other; other           | 5
          NAMES     | total      | total; total           | 2
          NAMES     | total      | total; other total     | 2
          NAMES     | total      | total; top total       | 4
          NAMES     | total      | total; totals total    | 5
          NAMES     | total      | total; total=          | 5
          ARGUMENTS | f(total=1) | total; total total=    | 6
          ARGUMENTS | f(total=1) | total; total= total    | 2
          """)
  void lettersAreTypedUntilTheWordIsFirstAndOneKeyAcceptsIt(
      WordKind kind, String code, String menus, int keys) {
    var byLetters = new TreeMap<Integer, Keystrokes.Orders>();
    for (String menu : menus.split("; ", -1)) {
      List<String> order = List.of(menu.split(" ", -1));
      var unlisted = new Baselines(List.of(), List.of(), List.of(), List.of());
      byLetters.put(byLetters.size(), new Keystrokes.Orders(order, List.of(), unlisted));
    }

    Keystrokes counted =
        Keystrokes.of(ReplayCase.fromTop("a.py", kind, lastWordIn(code, "total")), byLetters);

    assertThat(counted.dotrank()).isEqualTo(keys);
    assertThat(counted.analyzer()).isEqualTo(counted.inFull());
  }

  @Test
  void theyAreCountedOnlyIfNoLetterIsSkippedFromWhereTheMenuOpens() {
    assertThat(Keystrokes.canBeCounted(WordKind.NAMES, List.of(2, 1))).isTrue();
    assertThat(Keystrokes.canBeCounted(WordKind.NAMES, List.of(1, 3))).isFalse();
    assertThat(Keystrokes.canBeCounted(WordKind.NAMES, List.of(0))).isFalse();
    assertThat(Keystrokes.canBeCounted(WordKind.MEMBERS, List.of(0))).isTrue();
    assertThat(Keystrokes.canBeCounted(WordKind.MEMBERS, List.of(1, 2))).isFalse();
  }
}
