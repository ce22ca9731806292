package dotrank.server.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dotrank.runtime.Suggestion;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The report's arithmetic, on menus written by hand: "?" marks a guess, and "*" a star. */
final class ReportTest {
  @Test
  void aGuessCountsAsAboveOnlyAMemberThatIsOffered() {
    List<Outcome> outcomes =
        List.of(
            offered("?other wanted"),
            offered("other wanted ?another"),
            offered("wanted"),
            offered("other wanted"),
            outcome("?other ?wanted", "wanted", 0));

    assertThat(Report.Guesses.of(outcomes, Outcome::dotrank))
        .isEqualTo(new Report.Guesses(0.6, 0.5, 0.25));
  }

  @Test
  void onlyTheFirstItemsStarCounts() {
    List<Outcome> outcomes =
        List.of(
            offered("*wanted"),
            offered("*other *wanted"),
            offered("wanted"),
            outcome("*other", "wanted", 0));

    assertThat(Report.Stars.of(outcomes, Outcome::dotrank))
        .isEqualTo(new Report.Stars(0.75, 1.0 / 3, 0.5));
  }

  @Test
  void aDifferenceIsTakenDotByDot() {
    List<Outcome> outcomes =
        List.of(
            outcome("wanted", "other wanted", 1),
            outcome("wanted", "wanted", 1),
            outcome("other wanted", "other wanted", 1),
            outcome("other", "other", 0));

    Report.Scores gain =
        Report.Scores.difference(
            outcomes, each -> each.dotrank().rank(), each -> each.second().rank());

    // The gains are 1, 0, 0 and 0, whose standard deviation is 0.5.
    assertThat(gain.recall1()).isEqualTo(0.25);
    assertThat(gain.recall1Margin()).isCloseTo(1.96 * 0.5 / Math.sqrt(4), within(1e-9));
    assertThat(gain.recall5()).isZero();
    assertThat(gain.mrr()).isEqualTo(0.125);
  }

  private static Outcome offered(String menu) {
    return outcome(menu, menu, 1);
  }

  private static Outcome outcome(String first, String second, int analyzerRank) {
    return new Outcome(
        "shop",
        null,
        "a.py:1:3",
        "a.",
        WordKind.MEMBERS,
        "wanted",
        "local",
        true,
        0,
        2,
        menu(first),
        menu(second),
        analyzerRank,
        0,
        0,
        0);
  }

  private static Outcome.Menu menu(String items) {
    return Outcome.Menu.of(
        Stream.of(items.split(" ", -1))
            .map(
                item ->
                    new Suggestion(
                        item.replaceAll("\\W", ""),
                        item.contains("?") ? -1 : 0,
                        0.5,
                        item.contains("*")))
            .toList(),
        "wanted");
  }
}
