package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dotrank.runtime.lm.TinyLlama;
import dotrank.runtime.lm.TransformersAgreement;
import dotrank.server.install.LoopbackHub;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SmolLM2-135M, installed by the real command from a server on this machine, with ty. */
final class LanguageModelIT {
  /** The library is not installed, and the small model has never heard of it. */
  private static final String SCRIPT =
      """
      import speech_recognition as sr

      recognizer = sr.Recognizer()
      with sr.Microphone() as source:
          audio = recognizer.listen(source)
      text = recognizer""";

  private static final String WANTED = "recognize_google";

  @TempDir static Path cache;
  @TempDir static Path project;

  @BeforeAll
  static void install() throws IOException {
    Folders.write(project.resolve("listen.py"), SCRIPT + "." + WANTED + "(audio)\n");
    try (var hub = new LoopbackHub(Launch.CHECKOUT.resolve(".tools/checkpoint"))) {
      Launch.Outcome outcome =
          dotrank(cache, "lm", "install")
              .with("HF_ENDPOINT", hub.endpoint())
              .with("no_proxy", "*")
              .with("HF_HUB_CACHE", cache)
              .with("HF_HUB_OFFLINE", "0")
              .with("HF_HUB_DISABLE_IMPLICIT_TOKEN", "1")
              .run(project);
      assertThat(outcome.out()).as("%s", outcome).contains("Installed SmolLM2-135M");
      assertThat(outcome.err()).contains("271/271 MB");
    }
  }

  @Test
  void tokensAndScoresAgreeWithTransformers() throws Exception {
    TransformersAgreement.check(
        cache.resolve("dotrank/lm/model"),
        Launch.CHECKOUT.resolve("integration-tests/src/test/fixtures/transformers.json"));
  }

  @Test
  void theServerShowsItsGuessAndSaysHowOftenItWasInTime() {
    Launch patient = withModel(cache, "serve", "--lm-wait", Launch.PATIENCE.toMillis());
    try (var editor = TestEditor.ready(patient, project)) {
      eventually(() -> assertThat(text(editor.status(), "languageModel.state")).isEqualTo("ready"));
      String uri = editor.uri("new.py");
      editor.open(uri, SCRIPT);
      editor.change(uri, TestEditor.edit(5, 17, 5, 17, "."));
      ShownMenu menu = editor.complete(editor.cursorIn(uri, SCRIPT + ".$0"));

      assertThat(menu.guesses()).contains(WANTED);
      assertThat(editor.menuAt("names = []\nnames.$0").guesses()).isEmpty();
      assertThat(editor.menuAt("import os\nfor name in names:\n    print(n$0").names())
          .containsSubsequence("name", "next");
      JsonElement status = at(editor.status(), "languageModel");
      assertThat(text(status, "name")).isEqualTo("SmolLM2-135M");
      assertThat(at(status, "dots")).isEqualTo(TestJson.json("{asked: 2, inTime: 2, finished: 2}"));
      assertThat(text(status, "words.inTime")).isEqualTo("1");
      assertThat(editor.quit()).isZero();
      assertThat(editor.server.shown()).isEmpty();
    }
  }

  @Test
  void itWritesALineThatNothingRepeats(@TempDir Path own) {
    Folders.write(own.resolve("main.py"), "import pandas as pd\nimport matplotlib.\n");

    assertThat(Launch.dotrank("complete", "main.py:2:19", "--line").output(own))
        .doesNotContain("as plt");
    assertThat(withModel(cache, "complete", "main.py:2:19", "--line").output(own))
        .startsWith("pyplot as plt");
  }

  @Test
  void theServerHasItJoinInLines() {
    try (var editor = GhostTextIT.ready(withModel(cache, "serve"), project)) {
      eventually(
          () ->
              assertThat(GhostTextIT.ghostAt(editor, "import pandas as pd\nimport matplotlib.$0\n"))
                  .startsWith("pyplot as plt"));
      assertThat(editor.quit()).isZero();
      assertThat(editor.server.shown()).isEmpty();
    }
  }

  @Test
  void completeWaitsForItAndExplains() {
    assertThat(withModel(cache, "complete", "listen.py:6:19", "--explain").output(project))
        .contains(WANTED, "The language model gives it");
  }

  @Test
  @Tag("slow")
  void evalComparesItWithTheSmallModelAloneAndRecordsExamples(@TempDir Path out)
      throws IOException {
    Path examples = out.resolve("examples.jsonl");
    String printed =
        withModel(cache, "eval", "--from-top", ".", "--json", "--mix-examples", examples)
            .and("--answers", out)
            .output(project);

    JsonObject report = JsonParser.parseString(printed).getAsJsonObject();
    assertThat(text(report, "model")).isEqualTo(text(report, "against.model") + " + SmolLM2-135M");
    assertThat(at(report, "all.difference.mrr").getAsDouble()).isPositive();
    assertThat(Files.readAllLines(examples)).hasSize(1 + 2 * at(report, "all.cases").getAsInt());
  }

  @Test
  @Tag("slow")
  void aModelFromAFolderIsCheckedAndRemovedAndThenOnlyMissed(@TempDir Path other)
      throws IOException {
    Path checkpoint = TinyLlama.writeTo(other.resolve("tiny"));
    dotrank(other, "lm", "install", "--from", checkpoint).output(project);
    assertThat(withModel(other, "doctor").output(project)).containsPattern("ok +lm +tiny");
    assertThat(dotrank(other, "lm", "remove").output(project)).startsWith("Removed");

    try (var editor = TestEditor.ready(withModel(other, "serve"), project)) {
      eventually(() -> assertThat(editor.server.shown()).isNotEmpty());
      assertThat(editor.menuAt("names = []\nnames.$0").isRanked()).isTrue();
      assertThat(text(editor.status(), "languageModel.state")).isEqualTo("unavailable");
      assertThat(editor.quit()).isZero();
      assertThat(editor.server.shown()).singleElement().asString().contains("dotrank lm install");
    }
    Launch.Outcome doctor = withModel(other, "doctor").run(project);
    assertThat(doctor.status()).isEqualTo(1);
    assertThat(doctor.out()).containsPattern("FAIL +lm +no language model is installed");
  }

  private static Launch withModel(Path home, String command, Object... arguments) {
    return dotrank(home, command, "--lm", "--analyzer", "ty").and(arguments);
  }

  private static Launch dotrank(Path home, Object... arguments) {
    return Launch.dotrank(arguments).with("XDG_CACHE_HOME", home);
  }
}
