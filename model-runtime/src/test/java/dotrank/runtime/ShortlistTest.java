package dotrank.runtime;

import static dotrank.runtime.Snippet.at;
import static dotrank.runtime.Snippet.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dotrank.runtime.internal.member.Shortlist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A list that is longer than what the network scores. */
class ShortlistTest {
  private static final int LONG = 600;

  @Test
  void everyItemComesBackOnceWhateverWasTyped() {
    List<AnalyzerItem> items = items("zebra", "zebra", "__len__");
    for (String typed : List.of("", "m", "m1", "z", "nothing")) {
      Ranking ranking = at("thing." + typed + "$0");
      List<Suggestion> menu = ranking.suggestWithoutGuesses(items);

      assertThat(Snippet.inputFor(ranking, items).candidates().size())
          .isLessThanOrEqualTo(Shortlist.MOST);
      assertThat(menu.stream().map(Suggestion::index).sorted())
          .containsExactlyElementsOf(IntStream.range(0, items.size()).boxed().toList());
      assertThat(menu).allMatch(each -> each.name().equals(items.get(each.index()).name()));
      assertThat(menu.stream().mapToDouble(Suggestion::probability).sum())
          .isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void whatTheFileOrItsWordsPointToIsScored() {
    List<AnalyzerItem> items = items("zebra", "zoo_keeper");
    Ranking ranking = at("thing.zebra()\nzoo_keeper = thing.$0");

    assertThat(Snippet.inputFor(ranking, items).candidates().texts())
        .contains("zebra", "zoo_keeper");
  }

  @Test
  void clearEvidenceMakesItShort() {
    List<AnalyzerItem> items = items("zebra").subList(LONG - 2 * Shortlist.MOST, LONG + 1);
    Ranking unsure = Snippet.byFormatTwoAt("thing.$0");
    Ranking sure = Snippet.byFormatTwoAt("thing.zebra()\n".repeat(20) + "zebra = thing.$0");

    assertThat(Snippet.inputFor(unsure, items).candidates().size()).isEqualTo(Shortlist.MOST);
    assertThat(Snippet.inputFor(sure, items).candidates().size()).isEqualTo(Shortlist.LEAST);
  }

  @Test
  void whatWasTypedWinsOffTheShortlistToo() {
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < 2 * Shortlist.MOST; i++) {
      code.append("thing.m").append(i).append("\n");
    }
    List<AnalyzerItem> items = items("m", "M_other_case");
    Ranking ranking = at(code + "thing.M_other_case\nthing.m$0");

    assertThat(Snippet.inputFor(ranking, items).candidates().texts()).doesNotContain("m");
    assertThat(names(ranking.suggestWithoutGuesses(items)))
        .startsWith("m")
        .endsWith("M_other_case");
    assertThat(ranking.explain(items, "m")).anyMatch(line -> line.contains("shortlist"));
  }

  @Test
  void theRestStayInTheCheapOrder() {
    List<String> menu = names(at("thing.$0").suggestWithoutGuesses(items("__aaa__", "_aaa")));

    assertThat(menu).endsWith("_aaa", "__aaa__");
  }

  @Test
  void theOrderGivenToRankDoesNotChooseTheShortlist() {
    List<Candidate> items =
        new ArrayList<>(IntStream.range(0, LONG).mapToObj(i -> new Candidate("m" + i, 0)).toList());
    List<String> first = names(at("thing.$0").rank(items));
    Collections.shuffle(items, new Random(1));

    assertThat(names(at("thing.$0").rank(items))).isEqualTo(first);
  }

  private static List<AnalyzerItem> items(String... more) {
    List<AnalyzerItem> items = new ArrayList<>();
    IntStream.range(0, LONG).forEach(i -> items.add(AnalyzerItem.of(new Candidate("m" + i, 0))));
    List.of(more).forEach(name -> items.add(AnalyzerItem.of(new Candidate(name, 0))));
    return items;
  }
}
