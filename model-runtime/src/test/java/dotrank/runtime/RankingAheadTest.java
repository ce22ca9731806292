package dotrank.runtime;

import static dotrank.runtime.Snippet.at;
import static dotrank.runtime.Snippet.candidates;
import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.RecentLists;
import dotrank.runtime.internal.context.MemberAccess;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A list is predicted and scored before the analyzer gives it. */
class RankingAheadTest {
  private static final String CODE = "out = open(path, 'w')\nout.write(text)\nout.$0";
  private static final String PREDICTED = "close read write";

  private final RecentLists lists = new RecentLists();

  @ParameterizedTest
  @ValueSource(strings = {PREDICTED, "write close read", "close flush write", "__doc__"})
  void theMenuIsTheSameWhateverWasPredicted(String members) {
    List<Suggestion> expected = at(CODE).suggest(items(members));

    for (int round = 0; round < 20; round++) {
      at("out = open(path)\nout.$0").suggest(items(PREDICTED));
      Ranking ranking = at(CODE);
      CompletableFuture<Void> ahead = CompletableFuture.runAsync(ranking::workAhead);
      if (round % 2 == 0) {
        ahead.join();
      }
      assertThat(ranking.suggest(items(members))).isEqualTo(expected);
      ahead.join();
    }
  }

  @Test
  void whatTheAnalyzerSaysOfAnItemIsPartOfThePrediction() {
    var deprecated = List.of(new AnalyzerItem("close", 0, true, false), items("read").get(0));
    List<Suggestion> expected = at(CODE).suggest(deprecated);
    assertThat(at(CODE).suggest(items("close read"))).isNotEqualTo(expected);

    Ranking ranking = at(CODE);
    ranking.workAhead();

    assertThat(ranking.suggest(deprecated)).isEqualTo(expected);
  }

  @Test
  void aReceiverIsExpectedToHaveTheListOfOneThatWasMadeInTheSameWay() {
    lists.add(dot("one = open(path)\none.$0"), names("read"));
    lists.add(dot("one = Path(path)\none.$0"), names("stem"));

    assertThat(lists.expectedAt(dot("other = open(name)\nother.$0"))).contains(names("read"));
    assertThat(lists.expectedAt(dot("stranger.$0"))).isEmpty();
  }

  @Test
  void aNewReceiverIsExpectedToBeOfAnUnknownTypeUnlessItIsSelf() {
    lists.add(dot("class A:\n  def f(self):\n    self.$0"), names("f"));
    lists.add(dot("thing.$0"), names("__doc__"));

    assertThat(lists.expectedAt(dot("stranger.$0"))).contains(names("__doc__"));
    assertThat(lists.expectedAt(dot("class A:\n  def g(self):\n    self.$0"))).contains(names("f"));
    assertThat(lists.expectedAt(dot("class B:\n  def f(self):\n    self.$0"))).isEmpty();
  }

  @Test
  void theLeastRecentlyUsedListsAreForgotten() {
    List<CandidateName> big =
        IntStream.range(0, 1000).mapToObj(i -> new CandidateName("m" + i, 0)).toList();
    for (int i = 0; i < 10; i++) {
      lists.add(dot("thing" + i + ".$0"), big);
    }

    assertThat(lists.expectedAt(dot("thing0.$0"))).isEmpty();
    assertThat(lists.expectedAt(dot("thing9.$0"))).contains(big);
  }

  private static MemberAccess dot(String marked) {
    return Snippet.completionIn(marked).orElseThrow().context.memberAccess().orElseThrow();
  }

  private static List<CandidateName> names(String only) {
    return List.of(new CandidateName(only, 0));
  }

  private static List<AnalyzerItem> items(String members) {
    return candidates(members).stream().map(AnalyzerItem::of).toList();
  }
}
