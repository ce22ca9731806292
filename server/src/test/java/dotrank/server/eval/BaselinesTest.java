package dotrank.server.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.dataset.ReplayedDot;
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

  private static Baselines at(List<String> offered) {
    ReplayedDot dot = ReplayedDot.allIn(CODE).get(4);
    return Baselines.of(new ReplayCase("a.py", dot, dot.textAsTyped(), null), offered, ELSEWHERE);
  }
}
