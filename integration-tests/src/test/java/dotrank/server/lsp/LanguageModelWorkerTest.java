package dotrank.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.TinyLlama;
import dotrank.server.document.TypedText;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Threads take turns at a language model, so a test that holds its lock makes it slow at will. */
@SuppressWarnings("SynchronizeOnNonFinalField") // Each test sets its model once, before it locks.
final class LanguageModelWorkerTest {
  private static final Duration FOR_EVER = Duration.ofMinutes(3);
  private static final String DOT = "import os\nos.";

  private static Path folder;
  private static Model small;

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Boolean> smallModel = new CompletableFuture<>();
  private LanguageModel model;
  private LanguageModelWorker worker;

  @BeforeAll
  static void convert(@TempDir Path temporary) throws Exception {
    folder = TinyLlama.convertedIn(temporary);
    small = Model.shipped();
  }

  @AfterAll
  static void close() {
    small.close();
  }

  @AfterEach
  void stop() {
    if (worker != null) {
      worker.stop();
    }
  }

  @Test
  void aMenuWaitsForThePredictionAndThenTheThreadSleeps() throws Exception {
    start(FOR_EVER);

    assertThat(isMixed(worker.ask(typed(DOT)), DOT)).isTrue();
    assertThat(isMixed(worker.ask(typed(DOT + "p")), DOT + "p")).isTrue();
    assertThat(worker.status().toString())
        .isEqualTo(
            "{'state':'ready','name':'tiny','dots':{'asked':1,'inTime':1,'finished':1},'words':{'asked':1,'inTime':1,'finished':1}}"
                .replace('\'', '"'));
    awaitThread(Thread.State.WAITING);
  }

  @Test
  void aMenuGoesOutWithoutAPredictionThatIsLate() throws Exception {
    start(Duration.ofMillis(5));
    synchronized (model) {
      assertThat(isMixed(worker.ask(typed(DOT)), DOT)).isFalse();
    }

    assertThat(worker.status().get("dots").toString()).contains("\"asked\":1,\"inTime\":0");
    assertThat(warnings).isEmpty();
  }

  @Test
  void noMenuWaitsWhileItLoads() throws Exception {
    startWith(() -> LanguageModel.load(folder), FOR_EVER);

    assertThat(isMixed(worker.ask(typed(DOT)), DOT)).isFalse();
    assertThat(state()).isEqualTo("loading");
  }

  @Test
  void anEditElsewhereEndsTheWaitAndTheWork() throws Exception {
    start(FOR_EVER);
    Advice stale;
    synchronized (model) {
      stale = worker.ask(typed(DOT));
      awaitThread(Thread.State.BLOCKED);
      worker.readAhead(typed("names = []\nnames."));
      assertThat(isMixed(stale, DOT)).isFalse();
    }

    assertThat(isMixed(worker.ask(typed("names = []\nnames.")), DOT)).isTrue();
    assertThat(isMixed(stale, DOT)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"os, true", "o, false", "import, false"})
  void theMemberOfAKnownValueIsPredictedBeforeItsDotIsTyped(String word, boolean ahead)
      throws Exception {
    start(Duration.ZERO);
    String code = "import os\n" + word;
    synchronized (model) {
      worker.readAhead(typed(code));
      awaitThread(Thread.State.BLOCKED);
    }
    awaitThread(Thread.State.WAITING);

    synchronized (model) {
      worker.readAhead(typed(code + "."));
      assertThat(isMixed(worker.ask(typed(code + ".")), DOT)).isEqualTo(ahead);
    }
  }

  @Test
  void aMissingModelIsReportedOnce() throws Exception {
    startWith(() -> LanguageModel.load(folder.resolve("nothing")), FOR_EVER);
    smallModel.complete(true);

    assertGoesOnWithout("no language model is installed");
  }

  @Test
  void soIsOneThatFailsLater() throws Exception {
    start(FOR_EVER);
    model.close();

    assertThat(isMixed(worker.ask(typed(DOT)), DOT)).isFalse();
    assertGoesOnWithout("the language model failed");
  }

  private void assertGoesOnWithout(String cause) throws InterruptedException {
    eventually(() -> state().equals("unavailable"));
    worker.readAhead(typed(DOT));
    assertThat(isMixed(worker.ask(typed(DOT)), DOT)).isFalse();
    assertThat(warnings).singleElement().asString().contains(cause);
  }

  private void start(Duration patience) throws Exception {
    model = LanguageModel.load(folder);
    startWith(() -> model, patience);
    smallModel.complete(true);
    eventually(() -> state().equals("ready"));
  }

  private void startWith(LanguageModelSetup.Loader loader, Duration patience) {
    worker =
        new LanguageModelWorker(
            new LanguageModelSetup(loader, patience), smallModel, warnings::add);
    worker.start();
  }

  private String state() {
    return worker.status().get("state").getAsString();
  }

  private static void awaitThread(Thread.State state) {
    eventually(
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .anyMatch(it -> it.getName().contains("language-model") && it.getState() == state));
  }

  private static void eventually(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(5)).atMost(FOR_EVER).until(condition);
  }

  private static TypedText typed(String code) {
    return TypedText.of(code, code.length());
  }

  private static boolean isMixed(Advice advice, String code) throws InterruptedException {
    Completion at = Source.of(code).completionAt(code.length()).orElseThrow();
    Ranking alone = small.prepare(at);
    return !advice.mixedInto(alone, at, System.nanoTime()).equals(alone);
  }
}
