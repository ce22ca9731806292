package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The analyzer dies, hangs, babbles or is not there. */
final class AnalyzerFaultsIT {
  @TempDir Path project;

  @Test
  void aDeathFailsOpenRequestsAndTheSuccessorIsToldEverything() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project)) {
      editor.options(json("{mine: 1}")).configure(json("{first: true}")).initialize();
      var script = new Script(editor);
      editor.server.tell("workspace/didChangeConfiguration", json("{settings: {latest: true}}"));
      editor.open(editor.uri("closed.py"), "");
      editor.closeFile(editor.uri("closed.py"));
      editor.open(editor.uri("open.py"), "one\n");
      editor.change(editor.uri("open.py"), TestEditor.edit(1, 0, 1, 0, "two\n"));
      int unanswered = editor.server.send("script/ignore", new JsonObject());

      script.die();
      editor.change(editor.uri("open.py"), TestEditor.edit(2, 0, 2, 0, "three\n"));

      String cause = "exited with status 3 (MemoryError: told to die)";
      assertThat(text(editor.server.response(unanswered), "error.message")).contains(cause);
      assertThat(text(editor.server.response(unanswered), "error.code"))
          .as("ContentModified, which editors do not show")
          .isEqualTo("-32801");
      assertThat(script.heard().stream().map(body -> text(JsonParser.parseString(body), "method")))
          .containsExactly(
              "initialize",
              "initialized",
              "workspace/didChangeConfiguration",
              "textDocument/didOpen",
              "textDocument/didChange",
              "script/heard");
      assertThat(at(script.heard("initialize").get(0), "params"))
          .isEqualTo(editor.initializeParams);
      assertThat(script.heard().get(2)).contains("latest");
      assertThat(text(script.heard("textDocument/didOpen").get(0), "params.textDocument.text"))
          .isEqualTo("one\ntwo\n");
      assertThat(editor.server.shown()).singleElement().asString().contains(cause, "restarting");
    }
  }

  @Test
  void aDeadAnalyzersRegistrationsProgressAndRequestsAreCleanedUp() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project).initialize()) {
      var script = new Script(editor);
      String question = json("{id: 1, method: 'script/question'}").toString();
      script.say(question);
      script.say(
          json("{method: '$/progress', params: {token: 9, value: {kind: 'begin'}}}").toString());
      JsonObject hover = json("{id: 'h', method: 'textDocument/hover'}");
      script.say(
          json("{id: 2, method: 'client/registerCapability', params: {registrations: [%s]}}", hover)
              .toString());

      script.die();
      script.say(question);
      List<JsonObject> questions = editor.server.received("script/question");
      editor.server.write(json("{id: %s, result: 'old'}", questions.get(0).get("id")).toString());
      editor.server.write(json("{id: %s, result: 'new'}", questions.get(1).get("id")).toString());

      assertThat(script.heard("")).containsExactly(json("{id: 1, result: 'new'}"));
      assertThat(editor.server.received("$/progress"))
          .map(message -> message.get("params"))
          .containsSubsequence(
              json("{token: 9, value: {kind: 'begin'}}"), json("{token: 9, value: {kind: 'end'}}"));
      assertThat(editor.server.received("client/unregisterCapability").get(0).get("params"))
          .isEqualTo(json("{unregisterations: [%s]}", hover));
    }
  }

  @Test
  void afterRepeatedDeathsItStopsTryingAndSaysWhy() {
    try (var editor =
        new TestEditor(Launch.dotrank().scripted("dies-on-open"), project).initialize()) {
      JsonObject cursor = editor.open(editor.uri("poison.py"), "x.$0");

      eventually(
          () ->
              assertThat(editor.server.shown())
                  .anyMatch(line -> line.matches(".*told to die.*stopped restarting.*doctor.*")));
      JsonObject answer = editor.server.response(editor.server.send("textDocument/hover", cursor));
      assertThat(text(answer, "error.message")).contains("stopped restarting");
      assertThat(editor.server.process.descendants()).isEmpty();
      assertThat(editor.quit()).isZero();
    }
  }

  @Test
  void anAnalyzerThatClosesItsOutputIsReplaced() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project).initialize()) {
      JsonObject answer =
          editor.server.response(editor.server.send("script/closeOutput", new JsonObject()));

      assertThat(text(answer, "error.message")).contains("closed its output");
      assertThat(new Script(editor).isAnswering()).isTrue();
    }
  }

  @Test
  void cancellationAndShutdownWorkWhileItHangsWithAFullPipe() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project).initialize()) {
      new Script(editor).order("hang");
      JsonObject cursor = editor.open(editor.uri("big.py"), "x = 1\n".repeat(200_000) + "x.$0");
      int cancelled = editor.server.send("textDocument/completion", cursor);
      int abandoned = editor.server.send("textDocument/hover", cursor);
      editor.server.tell("$/cancelRequest", json("{id: %s}", cancelled));
      List<ProcessHandle> family = editor.server.process.descendants().toList();

      assertThat(text(editor.server.response(cancelled), "error.code")).isEqualTo("-32800");
      assertThat(editor.quit()).isZero();
      assertThat(editor.server.response(abandoned).has("error")).isTrue();
      LifecycleIT.assertAllGone(family);
    }
  }

  @Test
  void aLateAnswerToACancelledRequestIsNotASecondAnswer() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project).initialize()) {
      int id = editor.server.send("script/ignore", new JsonObject());
      editor.server.tell("$/cancelRequest", json("{id: %s}", id));
      editor.server.response(id);

      new Script(editor).say(json("{id: %s, result: 'late'}", id).toString());

      assertThat(editor.server.bodies()).noneMatch(body -> body.contains("late"));
    }
  }

  @Test
  void aBannerIsSkippedAndNamedOnce() {
    try (var editor = new TestEditor(Launch.dotrank().scripted("banner"), project).initialize()) {
      assertThat(new Script(editor).isAnswering()).isTrue();
      assertThat(editor.server.shown()).singleElement().asString().contains("Welcome to Scripted");
    }
  }

  @Test
  void aMalformedAnswerBecomesAnError() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project).initialize()) {
      int id = editor.server.send("script/ignore", new JsonObject());
      new Script(editor).say("{\"id\":" + id + ",\"result\":[1,");

      assertThat(text(editor.server.response(id), "error.message")).contains("malformed JSON");
    }
  }

  @Test
  void aFloodOnStandardErrorIsDrainedAndCutShort() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project).initialize()) {
      editor.server.ask("script/flood", new JsonObject());

      assertThat(editor.quit()).isZero();
      assertThat(editor.server.errors().lines())
          .hasSizeLessThan(20_000)
          .anyMatch(line -> line.contains("floods its standard error"));
    }
  }

  @Test
  void aDeathAtTheStartIsTheAnswerToInitialize() {
    assertStartFails(Launch.dotrank().scripted("dies-at-start"), "MemoryError: told to die");
  }

  @Test
  void aMissingAnalyzerIsTheAnswerToInitialize() {
    assertStartFails(Launch.dotrank("--", "no-such-server"), "cannot find");
  }

  @Test
  void dotrankRefusesToBeItsOwnAnalyzer() {
    Launch launch = Launch.dotrank("--", Launch.CHECKOUT.resolve("dotrank"));
    assertStartFails(launch, "dotrank cannot be its own analyzer");
  }

  private void assertStartFails(Launch launch, String cause) {
    try (var editor = new TestEditor(launch, project)) {
      JsonObject answer =
          editor.server.response(editor.server.send("initialize", editor.initializeParams));

      assertThat(text(answer, "error.message")).contains(cause);
      assertThat(editor.server.exitStatus()).isEqualTo(1);
      assertThat(editor.server.shown()).singleElement().asString().contains(cause);
      assertThat(editor.server.errors()).contains(cause).doesNotContain("\tat ");
    }
  }
}
