package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.task.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** With the shipped model, over random lists and words. */
class LaterLettersTest {
  private static final List<String> CODE =
      List.of(
          "def f(thing, reader):\n    thing.read_all()\n    thing.%s$0",
          "import os\nos.%s$0",
          "def f(reader, ready):\n    return %s$0",
          "def f(reader):\n    print(reader, %s$0)");
  private static final List<String> PARTS =
      List.of("read", "Read", "re", "_", "path", "all", "er", "y", "zork");

  @Test
  void aLaterLettersMenuIsThePolicysForTheSameScoresAndLetters() {
    Random random = new Random(1);
    int compared = 0;
    for (int round = 0; round < 200; round++) {
      String code = CODE.get(round % CODE.size());
      List<AnalyzerItem> items = items(random, code.contains(".%s"));
      String word = items.get(random.nextInt(items.size())).name();
      int asked = random.nextInt(2);
      Ranking ranking =
          Snippet.MODEL.prepare(
              Snippet.completionIn(code.formatted(word.substring(0, asked))).orElseThrow());
      List<Suggestion> first = ranking.suggest(items);
      Scores scores = ranking.pipeline.scores(ranking.namesOf(items), null, ranking.policy.facts());
      List<Suggestion> last = first;
      for (int letters = asked; letters <= word.length(); letters++) {
        String typed = word.substring(0, letters);
        var policys = new Suggestions(scores, ranking.policy, typed);
        // From the first menu or from the last: the way to the letters makes no difference.
        for (List<Suggestion> from : List.of(first, last)) {
          List<Suggestion> menu = ranking.narrow(items, from, typed).orElse(null);
          if (menu != null) {
            assertThat(menu).as("%s in %s", typed, code).isEqualTo(policys);
            assertThat(ranking.preselects(menu)).isEqualTo(policys.preselected());
            last = menu;
            compared++;
          }
        }
      }
    }
    assertThat(compared).isGreaterThan(500);
  }

  @Test
  void aCopyOfAMenuIsNarrowedAsTheMenuIs() {
    List<AnalyzerItem> items =
        Snippet.candidates("close read readline write").stream().map(AnalyzerItem::of).toList();
    Ranking ranking = Snippet.at("with open(path) as f:\n    text = f.$0");
    List<Suggestion> menu = ranking.suggestWithoutGuesses(items);

    assertThat(ranking.narrow(items, List.copyOf(menu), "r"))
        .isPresent()
        .isEqualTo(ranking.narrow(items, menu, "r"));
  }

  private static List<AnalyzerItem> items(Random random, boolean members) {
    List<AnalyzerItem> items = new ArrayList<>();
    for (int left = 1 + random.nextInt(random.nextBoolean() ? 8 : 150); left > 0; left--) {
      String name =
          random
              .ints(1 + random.nextInt(3), 0, PARTS.size())
              .mapToObj(PARTS::get)
              .collect(Collectors.joining());
      int form = members ? 0 : random.nextInt(4);
      items.add(
          new AnalyzerItem(
              name, 0, random.nextInt(9) == 0, false, form == 1, form == 2 ? "mod" : ""));
    }
    return items;
  }
}
