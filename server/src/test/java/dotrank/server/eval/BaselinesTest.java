package dotrank.server.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.dataset.ReplayedWord;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class BaselinesTest {
  private static final String CODE =
      """
      def f(a, b):
          a.old, a.same, b.old, b.last
          a.wanted
      def g(a):
          a.below
      """;
  private static final Map<String, Integer> ELSEWHERE = Map.of("common", 5, "last", 2);

  @Test
  void eachPutsItsFavouritesFirstAndKeepsTheAnalyzersOrderOtherwise() {
    Baselines orders = at(List.of("wanted", "below", "common", "old", "same", "last"));

    assertThat(orders.recency())
        .containsExactly("last", "old", "same", "wanted", "below", "common");
    assertThat(orders.receiverRecency())
        .containsExactly("same", "old", "last", "wanted", "below", "common");
    assertThat(orders.frequency())
        .containsExactly("common", "last", "old", "below", "same", "wanted");
  }

  @Test
  void theyGuessOnlyWhereNothingIsOffered() {
    assertThat(at(List.of()).receiverRecency()).containsExactly("same", "old", "last");
    assertThat(at(List.of()).frequency()).containsExactly("common", "last", "old", "below", "same");
    assertThat(at(List.of("other")).receiverRecency()).containsExactly("other");
    assertThat(at(List.of("other")).frequency()).containsExactly("other");
  }

  @Test
  void namesThatDoNotFitTheTypedLettersGoBehind() {
    Comparator<String> typedB = Comparator.comparing(name -> !name.startsWith("b"));

    assertThat(Baselines.rank("by", List.of("a", "bx", "c", "by", "bz"), typedB)).isEqualTo(2);
    assertThat(Baselines.rank("by", List.of("a", "bx"), typedB)).isZero();
  }

  @Test
  void awayFromADotTheLatestNameComesFirstButNoMemberOrAutoImport() {
    String code = "old = new = 1\nnew.member\nwanted\ndef f(): below\n";
    ReplayedWord word = KeystrokesTest.lastWordIn(code, "wanted");
    List<AnalyzerItem> offered =
        List.of(
            new AnalyzerItem("new", 0, false, false, false, "lib"),
            item("below"),
            item("member"),
            item("old"),
            item("new"));

    Baselines orders =
        Baselines.evidenceAt(ReplayCase.fromTop("a.py", WordKind.NAMES, word), path -> ELSEWHERE)
            .orders(offered);

    assertThat(orders.recency())
        .containsExactly("new", "old", "new (import lib)", "below", "member");
  }

  private static Baselines at(List<String> offered) {
    ReplayedWord word = ReplayedWord.of(ReplayedDot.allIn(CODE).get(4));
    return Baselines.evidenceAt(
            ReplayCase.inFinishedFile("a.py", WordKind.MEMBERS, word), path -> ELSEWHERE)
        .orders(offered.stream().map(BaselinesTest::item).toList());
  }

  private static AnalyzerItem item(String name) {
    return new AnalyzerItem(name, 0, false, false);
  }
}
