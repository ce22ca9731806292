package dotrank.runtime;

import static dotrank.runtime.Snippet.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dotrank.runtime.internal.inference.StarRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MenuNarrowingTest {
  private final List<AnalyzerItem> items = new ArrayList<>();
  private final List<Suggestion> menu = new ArrayList<>();

  @Test
  void whatWasTypedWinsAndAnAutoImportIsNoExactMatch() {
    add("error", 0.4, "");
    add("Logger", 0.2, "");
    add("logs", 0.2, "");
    add("log", 0.1, "math");
    add("log", 0.1, "");

    assertThat(narrowed("log", 5).orElseThrow())
        .map(Suggestion::index)
        .containsExactly(4, 2, 3, 1, 0);
  }

  @Test
  void theNamesThatStillFitShareTheProbabilityAndTheStars() {
    add("clear", 0.6, "");
    add("sort", 0.24, "");
    add("split", 0.16, "");

    List<Suggestion> narrowed = narrowed("s", 5).orElseThrow();
    assertThat(names(narrowed)).containsExactly("sort", "split", "clear");
    assertThat(narrowed.get(0).probability()).isCloseTo(0.6, within(1e-9));
    assertThat(narrowed).map(Suggestion::likely).containsExactly(true, true, false);
    assertThat(narrowed("s", 1).orElseThrow())
        .map(Suggestion::likely)
        .containsExactly(true, false, false);
  }

  @Test
  void aPrivateNameGainsNoStar() {
    add("clear", 0.6, "");
    add("_sort", 0.4, "");

    assertThat(narrowed("_", 5).orElseThrow()).noneMatch(Suggestion::likely);
  }

  @Test
  void aSurpriseOrAGuessNeedsTheModel() {
    add("clear", 0.99, "");
    add("sort", 0.01, "");
    assertThat(narrowed("c", 5)).isPresent();
    assertThat(narrowed("s", 5)).isEmpty();

    menu.add(new Suggestion("zap", -1, 0, false));
    assertThat(narrowed("c", 5)).isEmpty();
  }

  private void add(String name, double probability, String importedFrom) {
    menu.add(new Suggestion(name, items.size(), probability, false));
    items.add(new AnalyzerItem(name, 0, false, false, false, importedFrom));
  }

  private Optional<List<Suggestion>> narrowed(String typed, int mostStars) {
    return new MenuNarrowing(new StarRule(0.5, 0.3, true), mostStars).of(items, menu, typed);
  }
}
