package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Plays the messages of Zed's pylsp adapter: all settings lie under {@code pylsp}, the toolchain
 * among them, and come only after {@code initialized}.
 */
final class ZedIT {
  @TempDir Path project;
  @TempDir Path elsewhere;

  @ParameterizedTest
  @EnumSource
  void theToolchainReachesTheAnalyzer(RealAnalyzer analyzer) {
    Folders.venv(project.resolve(".venv"), "from_project");
    Path toolchain = Folders.venv(elsewhere, "from_toolchain").resolve("bin/python");

    assertSees(analyzer, json("{plugins: {jedi: {environment: %s}}}", toolchain), "from_toolchain");
  }

  @Test
  void soDoTheUsersSettings() {
    Folders.write(elsewhere.resolve("parcel.py"), "def from_setting(): ...\n");

    JsonObject settings = json("{python: {analysis: {extraPaths: [%s]}}}", elsewhere);
    assertSees(RealAnalyzer.PYRIGHT, settings, "from_setting");
  }

  private void assertSees(RealAnalyzer analyzer, JsonObject settings, String function) {
    try (var editor = new TestEditor(analyzer.wrapped(), project)) {
      editor.initializeParams.add("clientInfo", json("{name: 'Zed'}"));
      editor.configure(json("{pylsp: %s}", settings)).initialize().awaitReady();
      var cursor = editor.open(editor.uri("main.py"), "import parcel\nparcel.$0\n");

      eventually(() -> assertThat(editor.complete(cursor).members()).contains(function));
      assertThat(editor.server.shown()).isEmpty();
    }
  }
}
