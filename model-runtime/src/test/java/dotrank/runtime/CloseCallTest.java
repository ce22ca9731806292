package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class CloseCallTest {
  private static final List<AnalyzerItem> OFFERED =
      Stream.of("Reader", "readme", "ready", "read")
          .map(name -> new AnalyzerItem(name, 0, false, false))
          .toList();

  @Test
  void theAnalyzersFirstAmongTheBestFitsWinsACloseCallAndNothingIsStarred() {
    List<Suggestion> settled =
        CloseCall.settled(OFFERED, List.of(item(2, 0.5), item(1, 0.3), item(0, 0.2)), "rea");

    assertThat(settled).extracting(Suggestion::name).containsExactly("readme", "ready", "Reader");
    assertThat(settled).noneMatch(Suggestion::likely);
    assertThat(settled.get(0).probability()).isGreaterThan(settled.get(1).probability());
    assertThat(settled.stream().mapToDouble(Suggestion::probability).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void theModelKeepsAClearChoiceAndAllAfterFewLetters() {
    assertUnchanged("rea", item(2, 0.9), item(1, 0.1));
    assertUnchanged("re", item(2, 0.6), item(1, 0.4));
  }

  @Test
  void anOrderAgainstTheAlphabetCountsForMoreUnlessTheModelWasToldWhy() {
    var late = new AnalyzerItem("ready", 0, false, false);
    List<Suggestion> menu =
        List.of(new Suggestion("readme", 1, 0.8, true), new Suggestion("ready", 0, 0.2, false));

    assertThat(CloseCall.settled(List.of(late, OFFERED.get(1)), menu, "rea"))
        .extracting(Suggestion::name)
        .containsExactly("ready", "readme");
    assertThat(
            CloseCall.settled(
                List.of(late, new AnalyzerItem("readme", 0, false, true)), menu, "rea"))
        .isEqualTo(menu);
  }

  @Test
  void anExactMatchAndAGuessKeepTheirPlace() {
    assertUnchanged("read", item(3, 0.4), item(1, 0.6));
    assertUnchanged("rea", new Suggestion("real", -1, 0.5, true), item(1, 0.4));
  }

  private static void assertUnchanged(String typed, Suggestion... menu) {
    assertThat(CloseCall.settled(OFFERED, List.of(menu), typed)).containsExactly(menu);
  }

  private static Suggestion item(int index, double probability) {
    return new Suggestion(OFFERED.get(index).name(), index, probability, probability >= 0.5);
  }
}
