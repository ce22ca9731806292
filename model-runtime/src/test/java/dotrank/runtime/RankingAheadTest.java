package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.pipeline.Forecast;
import dotrank.runtime.internal.pipeline.LastLists;
import dotrank.runtime.internal.pipeline.Manifest;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.NameCache;
import dotrank.runtime.internal.task.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The network reads the context while the analyzer works. */
class RankingAheadTest {
  private static final String CODE = "out = open(path, 'w')\nout.write(text)\nout.$0";
  private static final List<AnalyzerItem> ITEMS =
      Snippet.candidates("close read write").stream().map(AnalyzerItem::of).toList();

  @Test
  void theContextIsReadBeforeTheListComesAndNotAgain() throws Exception {
    Path folder = Path.of("../models/default");
    byte[] onnx = Files.readAllBytes(folder.resolve("model.onnx"));
    Manifest manifest = Manifest.parse(Files.readAllBytes(folder.resolve("model.json")), onnx);
    AtomicInteger reads = new AtomicInteger();
    try (Network network =
        Network.open(onnx, manifest.tokens(), manifest.members().inputs(), Optional.empty())) {
      Ranking usual = Snippet.at(CODE);
      Task<?> task = usual.pipeline.task();
      Scorer counting =
          network.atDot(
              count -> {
                reads.incrementAndGet();
                return task.context().lastTokens(count);
              });
      var ranking =
          new Ranking(new Pipeline<>(task, counting), usual.policy, new NameCache(), null, null);

      ranking.workAhead();
      assertThat(reads).hasValue(1);
      assertThat(ranking.suggest(ITEMS)).isEqualTo(usual.suggest(ITEMS));
      assertThat(reads).hasValue(1);
    }
  }

  @Test
  void aReceiversLastListIsScoredAheadAndServesOnlyIfItComesAgain() {
    Ranking ranking = Snippet.at(CODE);
    var lists = new LastLists();
    List<CandidateName> last = ranking.namesOf(ITEMS);
    Function<String, Forecast> madeAt =
        code -> {
          var forecast = new Forecast(lists, Snippet.at(code).pipeline.task().context());
          forecast.make(list -> ranking.pipeline.scores(list, null, Set.of()));
          return forecast;
        };

    assertThat(madeAt.apply(CODE).scoresOf(last)).isEmpty();
    assertThat(madeAt.apply(CODE).scoresOf(last)).isPresent();
    assertThat(madeAt.apply("other = 1\nother.$0").scoresOf(last)).isEmpty();
    assertThat(madeAt.apply(CODE).scoresOf(last.subList(1, 3))).isEmpty();
  }

  @Test
  void aListThatWasScoredAheadGetsTheMenuOfItsOwnCursor() {
    String later = CODE.replace("out.$0", "out.close()\nif out.$0");
    List<Suggestion> expected = Snippet.at(later).suggest(ITEMS);
    assertThat(Snippet.at(CODE).suggest(ITEMS)).isNotEqualTo(expected);

    Ranking ranking = Snippet.at(later);
    ranking.workAhead();

    assertThat(ranking.suggest(ITEMS)).isEqualTo(expected);
  }

  @Test
  void aListThatComesMeanwhileGetsTheSameMenu() {
    List<Suggestion> expected = Snippet.at(CODE).suggest(ITEMS);

    for (int round = 0; round < 20; round++) {
      Snippet.at("other = 1\nother.$0").workAhead();
      Ranking ranking = Snippet.at(CODE);
      CompletableFuture<Void> ahead = CompletableFuture.runAsync(ranking::workAhead);
      assertThat(ranking.suggest(ITEMS)).isEqualTo(expected);
      ahead.join();
    }
  }
}
