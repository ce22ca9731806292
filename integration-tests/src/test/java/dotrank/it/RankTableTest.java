package dotrank.it;

import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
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

  @ParameterizedTest
  @CsvSource({"'', hit", "name, miss"})
  void aMenuThatMustStayShutHoldsNothing(String menu, String result) {
    var example = new SnippetCase("a", Map.of("shut", List.of()), "main.py", "'$0'", Map.of());
    List<String> names = menu.isEmpty() ? List.of() : List.of(menu);

    assertThat(RankTable.Row.of("topic", example, names, names).result()).isEqualTo(result);
  }

  @Test
  void everydayCasesAreSummedUpApart() {
    RankTable table =
        RankTable.parse(
            """
            header
            stdlib/a,read,hit,1,3,read
            names/a,path,miss,2,3,print
            everyday-strings/a (pyrefly),port,hit,1,0,port
            everyday-order/a (pyrefly),None,miss,1,0,None
            everyday-strings/a (ty),port,miss,0,0,
            everyday-order/a (ty),None,miss,4,1,not
            """);

    assertThat(table.atDots().mrr(RankTable.Row::rank)).isEqualTo(1);
    assertThat(table.awayFromDots().mrr(RankTable.Row::rank)).isEqualTo(0.5);
    assertThat(table.summary()).startsWith("| 2 cases |");
    assertThat(table.everydaySummary())
        .contains("| strings | 1 | 100.0% | 0.0% |", "| **all** | 2 | 50.0% | 0.0% |");
  }

  @ParameterizedTest
  @CsvSource({"0 0 9 9 1, 0", "0 0 9 9 2, 10", "1 1 1 1, 1", "1 1 1 1 1 1, 1"})
  void onlyFourEverydayRowsMayDiffer(String ranks, int changedLines) {
    assertThat(table("everyday-a/", ranks).changesSince(table("everyday-a/", "1 1 1 1 1")))
        .hasSize(changedLines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {label: 'name='}                                             | name=
          {label: 'name', insertText: 'name='}                         | name=
          {label: '"name"'}                                            | name
          {label: 'notify', insertText: 'notify(self):'}               | notify
          {label: 'notify(self)'}                                      | notify
          {label: 'None'}                                              | None
          {label: 'other'}                                             |
          """)
  void anItemIsNamedAsInTheCases(String item, String name) {
    assertThat(namesOf(json(item))).isEqualTo(name == null ? List.of() : List.of(name));
  }

  @ParameterizedTest
  @CsvSource({
    "np, import numpy as np, np@numpy",
    "nan, from math import nan, nan@math",
    "name, ', name', name@os"
  })
  void anAutoImportIsNamedWithItsModule(String label, String edit, String name) {
    String item = "{label: %s, additionalTextEdits: [{range: {start: {line: 0}}, newText: %s}]}";

    assertThat(namesOf(json(item, label, edit))).containsExactly(name);
  }

  private static List<String> namesOf(JsonObject item) {
    String snippet = "from os import sep\nfrom re import sub\nn$0";
    var example = new SnippetCase("a", Map.of(), "main.py", snippet, Map.of());
    return CaseMenu.names(new ShownMenu(json("{items: [%s]}", item)), example);
  }

  private static RankTable table(String ranks) {
    return table("", ranks);
  }

  private static RankTable table(String topic, String ranks) {
    var csv = new StringBuilder("header\n");
    String[] each = ranks.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      csv.append("%scase-%d,read,miss,%s,3,close\n".formatted(topic, i, each[i]));
    }
    return RankTable.parse(csv.toString());
  }
}
