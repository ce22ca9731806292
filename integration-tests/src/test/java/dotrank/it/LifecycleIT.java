package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How a session begins and ends, and that it leaves nothing behind. */
final class LifecycleIT {
  private static final String EXIT = "{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}";

  @TempDir Path project;
  @TempDir Path temporary;

  /** A killed process that nobody has reaped yet is alive to Java, but has no command. */
  static void assertAllGone(List<ProcessHandle> processes) {
    assertThat(processes).isNotEmpty();
    eventually(() -> assertThat(processes).noneMatch(p -> p.info().command().isPresent()));
  }

  static Stream<Named<Consumer<TestEditor>>> endings() {
    return Stream.of(
        Named.of("shutdown and exit", editor -> assertThat(editor.quit()).isZero()),
        Named.of(
            "exit alone", editor -> assertEndsWith(1, editor, () -> editor.server.write(EXIT))),
        Named.of("a closed pipe", editor -> assertEndsWith(1, editor, editor.server.wire::hangUp)),
        Named.of(
            "SIGTERM",
            editor -> assertEndsWith(143, editor, editor.server.process.toHandle()::destroy)));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void anAnalyzerThatIgnoresEverythingIsKilledWithItsChildren(Consumer<TestEditor> ending) {
    try (var editor = TestEditor.ready(Launch.dotrank().scripted("stubborn"), project)) {
      List<ProcessHandle> family = editor.server.process.descendants().toList();
      assertThat(family).hasSize(2);
      ending.accept(editor);
      assertAllGone(family);
    }
  }

  @ParameterizedTest
  @MethodSource("endings")
  void noFileStaysBehind(Consumer<TestEditor> ending) {
    Launch launch = RealAnalyzer.PYRIGHT.wrapped().with("TMPDIR", temporary).unpackingLibraries();
    try (var editor = TestEditor.ready(launch, project)) {
      assertThat(editor.menuAt("import os\nos.$0").isRanked()).isTrue();
      ending.accept(editor);
    }
    assertThat(Folders.everythingIn(temporary)).isEmpty();
    assertThat(Folders.everythingIn(project)).isEmpty();
  }

  @Test
  void noFileStaysBehindWhenTheEditorLeavesWhileTheModelLoads() {
    try (var editor =
        new TestEditor(
            Launch.dotrank().scripted().with("TMPDIR", temporary).unpackingLibraries(), project)) {
      assertThat(editor.initialize().quit()).isZero();
    }
    assertThat(Folders.everythingIn(temporary)).isEmpty();
  }

  @Test
  void exitsWithAKilledEditorEvenIfThePipeStaysOpen() {
    Process editorProcess = Launch.of("sleep", 600).start(project);
    try (var editor = new TestEditor(Launch.dotrank().scripted("stubborn"), project)) {
      editor.initializeParams.addProperty("processId", editorProcess.pid());
      List<ProcessHandle> family = editor.initialize().server.process.descendants().toList();

      assertEndsWith(1, editor, editorProcess::destroyForcibly);
      assertAllGone(family);
    } finally {
      editorProcess.destroyForcibly();
    }
  }

  @Test
  void staysWithAnEditorWhoseProcessItCannotSee() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project)) {
      editor.initializeParams.addProperty("processId", Integer.MAX_VALUE);
      assertThat(new Script(editor.initialize().awaitReady()).isAnswering()).isTrue();
    }
  }

  @Test
  void refusesRequestsBeforeInitializeAndAfterShutdown() {
    try (var editor = new TestEditor(Launch.dotrank().scripted(), project)) {
      Connection server = editor.server;
      JsonObject early = server.response(server.send("script/echo", new JsonObject()));
      editor.initialize();
      server.ask("shutdown", new JsonObject());
      JsonObject late = server.response(server.send("script/echo", new JsonObject()));

      assertThat(text(early, "error.code")).isEqualTo("-32002");
      assertThat(text(late, "error.code")).isEqualTo("-32600");
    }
  }

  @Test
  void takesTheFlagThatVsCodeAppends() {
    Launch launch = Launch.dotrank("--").and(RealAnalyzer.TY.alone().command().toArray());
    try (var editor = TestEditor.ready(launch.and("--stdio"), project)) {
      assertThat(text(editor.status(), "analyzer")).isEqualTo("ty");
    }
    try (var editor = TestEditor.ready(RealAnalyzer.PYRIGHT.wrapped().and("--stdio"), project)) {
      assertThat(text(editor.status(), "analyzer")).isEqualTo("pyright");
    }
  }

  @Test
  void aMalformedEditIsLoggedWithoutItsText() {
    Path log = temporary.resolve("dotrank.log");
    Launch launch = RealAnalyzer.TY.wrapped().and("--log-file", log);
    try (var editor = TestEditor.ready(launch, project)) {
      editor.server.tell("textDocument/didChange", json("{contentChanges: 'trade_secret'}"));
      editor.quit();
    }
    assertThat(log).content().contains("textDocument/didChange").doesNotContain("trade_secret");
  }

  @Test
  void logsMethodsToAFileButNoSourceText() throws IOException {
    Path log = temporary.resolve("dotrank.log");
    Launch launch = RealAnalyzer.TY.wrapped().and("--verbose", "--log-file", log);
    try (var editor = TestEditor.ready(launch, project)) {
      editor.menuAt("trade_secret = []\ntrade_secret.$0");
      editor.quit();
      assertThat(editor.server.errors()).isEmpty();
    }
    assertThat(Files.readString(log))
        .contains("textDocument/completion")
        .doesNotContain("trade_secret");
  }

  private static void assertEndsWith(int status, TestEditor editor, Runnable cause) {
    cause.run();
    assertThat(editor.server.exitStatus()).isEqualTo(status);
  }
}
