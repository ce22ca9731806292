package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Without a usable model the server is the analyzer alone, and the commands say what is wrong. */
final class BrokenModelIT {
  private static final String DOT = "names = []\nnames.sort()\nnames.$0";

  @TempDir static Path project;
  private static ShownMenu alone;

  @TempDir Path model;

  @BeforeAll
  static void askTheAnalyzerAlone() {
    Folders.write(project.resolve("app.py"), "[].");
    try (var editor = new TestEditor(RealAnalyzer.TY.alone(), project).initialize()) {
      alone = editor.menuAt(DOT);
    }
  }

  @BeforeEach
  void copyTheShippedModel() throws IOException {
    for (String file :
        new String[] {"model.onnx", "model.json", "usage.bin", "names.bin", "lines.bin"}) {
      Files.copy(Launch.CHECKOUT.resolve("models/default").resolve(file), model.resolve(file));
    }
  }

  @Test
  void damaged() throws IOException {
    Path network = model.resolve("model.onnx");
    Files.write(network, Arrays.copyOf(Files.readAllBytes(network), 1000));

    assertFallsBack("", "damaged");
  }

  @Test
  void tooNew() throws IOException {
    Path manifest = model.resolve("model.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("(\"format\\w*\": ?)\\d+", "$1999"));

    assertFallsBack("", "999");
  }

  @Test
  void aNativeLibraryThatWillNotLoad() {
    assertFallsBack("-Donnxruntime.native.path=/nowhere", "ONNX Runtime");
  }

  /** A named pipe holds the loading up until the test writes to it. */
  @Test
  void whileItLoadsOnlyADotWaitsAndNothingWaitsForTheDot() throws IOException {
    Path manifest = model.resolve("model.json");
    byte[] content = Files.readAllBytes(manifest);
    Files.delete(manifest);
    Launch.of("mkfifo", manifest).output(project);
    try (var editor = new TestEditor(Launch.dotrank("--model", model).scripted(), project)) {
      Connection server = editor.initialize().server;
      String uri = editor.uri("main.py");
      JsonObject dot = editor.open(uri, DOT);

      assertThat(editor.complete(editor.cursorIn(uri, "nam$0")).isRanked()).isFalse();
      assertThat(server.shown()).isEmpty();

      int waiting = server.send("textDocument/completion", dot);
      int echo = server.send("script/echo", new JsonObject());
      assertThat(new ShownMenu(at(server.response(waiting), "result")).names())
          .startsWith("append");
      assertThat(server.received("").stream().map(answer -> text(answer, "id")))
          .endsWith(String.valueOf(echo), String.valueOf(waiting));
      // The message is queued behind the answer.
      Connection.eventually(
          () -> assertThat(server.shown()).singleElement().asString().contains("still loading"));

      Files.write(manifest, content);
      assertThat(editor.awaitReady().complete(dot).isRanked()).isTrue();
    }
  }

  private void assertFallsBack(String javaOptions, String cause) {
    try (var editor = new TestEditor(dotrank("serve", javaOptions), project).initialize()) {
      Connection.eventually(() -> assertThat(editor.server.shown()).isNotEmpty());
      assertThat(editor.menuAt(DOT)).isEqualTo(alone);
      assertThat(editor.menuAt(DOT)).isEqualTo(alone);
      assertThat(text(editor.status(), "ready")).isEqualTo("false");
      assertThat(at(editor.status(), "model").isJsonNull()).isTrue();
      assertThat(editor.quit()).isZero();
      assertThat(editor.server.shown()).singleElement().asString().contains(cause);
      assertThat(text(editor.server.received("window/showMessage").get(0), "params.type"))
          .isEqualTo("2");
    }

    Launch.Outcome complete = dotrank("complete", javaOptions).and("app.py:1:4").run(project);
    assertThat(complete.status()).isEqualTo(1);
    assertThat(complete.err().lines().filter(line -> !line.contains("JDK_JAVA_OPTIONS")))
        .singleElement()
        .asString()
        .contains(cause);

    Launch.Outcome doctor = dotrank("doctor", javaOptions).run(project);
    assertThat(doctor.status()).isEqualTo(1);
    assertThat(doctor.out()).containsPattern("FAIL +model .*" + cause);
  }

  private Launch dotrank(String command, String javaOptions) {
    return Launch.dotrank(command, "--analyzer", "ty", "--model", model)
        .with("JDK_JAVA_OPTIONS", javaOptions)
        .unpackingLibraries();
  }
}
