package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Where the editor watches no files, dotrank tells the analyzer of changes on disk. */
final class DiskChangesIT {
  private static final String CHANGED = "workspace/didChangeWatchedFiles";

  @TempDir Path project;
  @TempDir Path elsewhere;
  private final Map<String, JsonObject> cursors = new HashMap<>();

  @ParameterizedTest
  @EnumSource(names = {"PYREFLY", "TY", "PYRIGHT"})
  void itFollowsSourcesAndConfigurationAlsoAfterARestart(RealAnalyzer analyzer) throws IOException {
    Folders.write(project.resolve("parts.py"), "zap_old = 1\n");
    Folders.write(project.resolve("extra/deep/far.py"), "zap_far = 1\n");
    try (var editor = unwatching(analyzer.wrapped()).initialize()) {
      assertMembers(editor, "parts", "zap_old");
      assertMembers(editor, "fresh.made");

      Folders.write(project.resolve("parts.py"), "zap_changed = 1\n");
      Folders.write(project.resolve("fresh/made.py"), "zap_made = 1\n");
      assertMembers(editor, "parts", "zap_changed");
      assertMembers(editor, "fresh.made", "zap_made");

      Files.delete(project.resolve("fresh/made.py"));
      assertMembers(editor, "fresh.made");

      assertMembers(editor, "far");
      Folders.write(
          project.resolve("pyproject.toml"),
          """
          [tool.pyrefly]
          search-path = [".", "extra/deep"]
          [tool.ty.environment]
          extra-paths = ["extra/deep"]
          """);
      Folders.write(project.resolve("pyrightconfig.json"), "{\"extraPaths\": [\"extra/deep\"]}");
      assertMembers(editor, "far", "zap_far");

      editor.server.process.children().forEach(ProcessHandle::destroyForcibly);
      eventually(() -> assertThat(editor.server.shown()).anyMatch(it -> it.contains("restarting")));
      assertMembers(editor, "parts", "zap_changed");
      Folders.write(project.resolve("parts.py"), "zap_restarted = 1\n");
      assertMembers(editor, "parts", "zap_restarted");
      assertThat(editor.server.bodies()).noneMatch(body -> body.contains(CHANGED));
    }
  }

  /** Of an environment elsewhere, dotrank learns only from the analyzer. */
  @ParameterizedTest
  @CsvSource({
    "PYREFLY,true",
    "PYREFLY,false",
    "TY,true",
    "TY,false",
    "PYRIGHT,true",
    "PYRIGHT,false"
  })
  void itFollowsWhatPipDoes(RealAnalyzer analyzer, boolean inProject) throws IOException {
    Path venv = Folders.venv((inProject ? project : elsewhere).resolve(".venv"), "zap_there");
    try (var editor = unwatching(analyzer.wrapped())) {
      if (!inProject) {
        analyzer.chooseInterpreter(editor, venv.resolve("bin/python"));
      }
      editor.initialize();
      assertMembers(editor, "parcel", "zap_there");
      assertMembers(editor, "space.inner.tool");

      pip(venv, "install", "--no-index", wheel(1, "zap_installed"));
      assertMembers(editor, "space.inner.tool", "zap_installed");
      pip(venv, "install", "--no-index", wheel(2, "zap_upgraded"));
      assertMembers(editor, "space.inner.tool", "zap_upgraded");
      pip(venv, "uninstall", "--yes", "tool");
      assertMembers(editor, "space.inner.tool");
    }
  }

  @Test
  void aKeptListIsDroppedAndTheIndexFollows() {
    try (var editor = unwatching(Launch.dotrank().scripted()).initialize().awaitReady()) {
      var script = new Script(editor);
      JsonObject cursor = editor.open(editor.uri("main.py"), "x.$0");
      cursor.add("context", json("{triggerKind: 3}"));
      editor.complete(cursor);
      editor.complete(cursor);
      assertThat(script.heard("textDocument/completion")).hasSize(1);

      Folders.write(project.resolve("new.py"), "x = 1\n");
      eventually(() -> assertThat(script.heard(CHANGED)).isNotEmpty());
      editor.complete(cursor);

      assertThat(script.heard("textDocument/completion")).hasSize(2);
      eventually(() -> assertThat(text(editor.status(), "indexedFiles")).isEqualTo("2"));
      assertThat(at(script.heard("initialize").get(0), "params"))
          .as("an unknown analyzer may watch by itself where the editor does not")
          .isEqualTo(editor.initializeParams);
    }
  }

  @Test
  void helixIsNotBelievedButOtherEditorsAre() {
    try (var other = new TestEditor(Launch.dotrank().scripted(), project).initialize();
        var helix = new TestEditor(Launch.dotrank().scripted(), project)) {
      helix.initializeParams.add("clientInfo", json("{name: 'helix'}"));
      helix.initialize();
      for (String file : List.of("one.py", "two.py")) {
        Folders.write(project.resolve(file), "");
        eventually(
            () -> {
              assertThat(new Script(other).heard(CHANGED)).isEmpty();
              assertThat(new Script(helix).heard(CHANGED).toString()).contains(helix.uri(file));
            });
      }
      assertThat(new Script(other).heard(CHANGED)).isEmpty();
    }
  }

  private TestEditor unwatching(Launch launch) {
    var editor = new TestEditor(launch, project);
    editor.capabilities("workspace").remove("didChangeWatchedFiles");
    return editor;
  }

  /** Each document is opened only once, since an analyzer may look at the disk then. */
  private void assertMembers(TestEditor editor, String module, String... members) {
    String uri = editor.uri("uses_" + module.replace('.', '_') + ".py");
    JsonObject cursor =
        cursors.computeIfAbsent(
            uri, it -> editor.open(it, "import %1$s\n%1$s.$0".formatted(module)));
    eventually(
        () ->
            assertThat(editor.complete(cursor).members())
                .filteredOn(name -> name.startsWith("zap_"))
                .containsExactly(members));
  }

  /** With a namespace package, whose change shows nowhere near the top of site-packages. */
  private Path wheel(int version, String member) throws IOException {
    Path wheel = elsewhere.resolve("tool-" + version + "-py3-none-any.whl");
    String metadata = "tool-" + version + ".dist-info/";
    try (var zip = FileSystems.newFileSystem(wheel, Map.of("create", true))) {
      Folders.write(zip.getPath("space/inner/tool.py"), member + " = 1\n");
      Folders.write(
          zip.getPath(metadata + "METADATA"),
          "Metadata-Version: 2.1\nName: tool\nVersion: " + version + "\n");
      Folders.write(zip.getPath(metadata + "WHEEL"), "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n");
      Folders.write(zip.getPath(metadata + "RECORD"), "space/inner/tool.py,,\n");
    }
    return wheel;
  }

  private void pip(Path venv, Object... arguments) {
    Launch.of(Launch.CHECKOUT.resolve(".tools/tests/bin/python"), "-m", "pip")
        .and("--disable-pip-version-check", "--python", venv.resolve("bin/python"))
        .and(arguments)
        .output(elsewhere);
  }
}
