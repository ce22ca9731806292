package dotrank.runtime.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.menu.Patch;
import dotrank.runtime.internal.menu.StarRule;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A list is predicted and scored before the analyzer gives it. */
class RankingAheadTest {
  private static final String CODE = "out = open(path, 'w')\nout.write(text)\nout.$0";
  private static final String PREDICTED = "close read write";
  private static final MenuPolicy POLICY =
      new MenuPolicy(new StarRule(0.5, 0.15, true), Patch.OF_MEMBERS);

  private final RecentLists lists = new RecentLists();
  private final AtomicInteger runs = new AtomicInteger();

  @ParameterizedTest
  @CsvSource({PREDICTED + ", 0", "write close read, 0", "close flush write, 1", "__doc__, 1"})
  void theNetworkRunsAfterTheListHasComeOnlyIfItIsNotThePredictedOne(String members, int expected) {
    assertThat(runsAfterWorkingAhead(Scripted.items(members))).isEqualTo(expected);
  }

  @Test
  void whatTheAnalyzerSaysOfAnItemIsPartOfThePrediction() {
    List<CandidateName> items = new ArrayList<>(Scripted.items(PREDICTED));
    items.set(0, new CandidateName("close", 0, true, false, false, ""));

    assertThat(runsAfterWorkingAhead(items)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {PREDICTED, "write close read", "close flush write", "__doc__"})
  void theMenuIsTheSameWhateverWasPredicted(String members) {
    List<String> expected = menu(at(CODE), Scripted.items(members));

    for (int round = 0; round < 20; round++) {
      menu(at("out = open(path)\nout.$0"), Scripted.items(PREDICTED));
      Pipeline<?> pipeline = at(CODE);
      CompletableFuture<Void> ahead = CompletableFuture.runAsync(pipeline::workAhead);
      if (round % 2 == 0) {
        ahead.join();
      }
      assertThat(menu(pipeline, Scripted.items(members))).isEqualTo(expected);
      ahead.join();
    }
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

  private int runsAfterWorkingAhead(List<CandidateName> items) {
    menu(at("out = open(path)\nout.$0"), Scripted.items(PREDICTED));
    Pipeline<?> pipeline = at(CODE);
    pipeline.workAhead();
    runs.set(0);
    menu(pipeline, items);
    return runs.get();
  }

  private Pipeline<?> at(String code) {
    Scorer given = Scripted.scorer(Map.of("write", 5f, "close", 4f, "read", 1f));
    Scorer counted =
        (cues, names, signals) -> {
          runs.incrementAndGet();
          return given.scores(cues, names, signals);
        };
    return new Pipeline<>(Scripted.membersAt(code), counted, lists);
  }

  /** With each item's index in the list. */
  private static List<String> menu(Pipeline<?> pipeline, List<CandidateName> items) {
    Scores scores = pipeline.scores(items, null, POLICY.facts());
    return POLICY.menu(scores, "").entries().stream()
        .map(entry -> scores.candidates().itemOf(entry.row()) + " " + entry)
        .toList();
  }

  private static MemberAccess dot(String marked) {
    return Scripted.contextAt(marked).memberAccess().orElseThrow();
  }

  private static List<CandidateName> names(String only) {
    return List.of(new CandidateName(only, 0));
  }
}
