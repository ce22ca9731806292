package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table's own rules, so that its gate is known to be able to fail. */
final class RankTableTest {
  @ParameterizedTest
  @CsvSource({
    "read x y, hit, 1",
    "x readline read, hit, 2",
    "x y read, miss, 3",
    "read x close, miss, 1",
    "read x y close, hit, 1",
    "x y, miss, 0"
  })
  void aHitIsEarlyEnoughAndHasNothingBannedNearTheTop(String menu, String result, int rank) {
    var notes =
        Map.of(
            "want", List.of("read", "readline"), "within", List.of("2"), "never", List.of("close"));
    var example = new SnippetCase("a", notes, "main.py", "f.$0", Map.of());

    var row = RankTable.Row.of("topic", example, List.of(menu.split(" ", -1)), List.of());

    assertThat(row.result()).isEqualTo(result);
    assertThat(row.rank()).isEqualTo(rank);
  }

  @Test
  void anUnlistedMemberCountsZero() {
    assertThat(table("1 2 0").mrr(RankTable.Row::rank)).isEqualTo(0.5);
  }

  @Test
  void theTopThreeHoldNeitherTheFourthNorAnUnlistedMember() {
    assertThat(table("1 3 4 0").summary())
        .contains("| 4 members: dotrank | 25.0% | 50.0% | 0.396 |");
  }

  @ParameterizedTest
  @CsvSource({"1 5 9, 0", "2 4 9, 0", "2 4 8, 6", "1 7 9, 2", "0 5 9, 2", "1 5, 1", "1 5 9 1, 1"})
  void onlyTwoSwapsOfNeighboursPassAsRounding(String ranks, int changedLines) {
    assertThat(table(ranks).changesSince(table("1 5 9"))).hasSize(changedLines);
  }

  private static RankTable table(String ranks) {
    var csv = new StringBuilder("header\n");
    String[] each = ranks.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      csv.append("case-%d,read,miss,%s,3,close\n".formatted(i, each[i]));
    }
    return RankTable.parse(csv.toString());
  }
}
