package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonNull;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the index holds shows in the guesses at an untyped receiver: they can come from nowhere but
 * the project's other files.
 */
final class ProjectIndexIT {
  @TempDir Path project;

  @Test
  void theProjectsHabitsOrderTheAnalyzersMembers() {
    Folders.write(
        project.resolve("gadgets.py"), "class Gadget:\n def aa(self): ...\n def zz(self): ...\n");
    String code = "from gadgets import Gadget\n\ndef use(gadget: Gadget):\n    gadget.";
    for (String favourite : List.of("zz", "aa")) {
      for (int i = 0; i < 8; i++) {
        Folders.write(project.resolve("user" + i + ".py"), code + favourite + "()\n");
      }
      try (var editor = start()) {
        assertThat(editor.menuAt(code + "$0").members()).startsWith(favourite);
        assertThat(text(editor.status(), "indexedFiles")).isEqualTo("9");
      }
    }
  }

  @Test
  void aLargerProjectIsRankedFromItsCacheUnlessThatIsOff(@TempDir Path home) throws IOException {
    for (int i = 0; i < 100; i++) {
      Path file = Folders.write(project.resolve("user" + i + ".py"), using("zap_stored"));
      Files.setLastModifiedTime(file, FileTime.fromMillis(i));
    }
    for (String setting : List.of("off", "")) {
      Launch launch =
          RealAnalyzer.ZUBAN
              .wrapped()
              .with("XDG_CACHE_HOME", home)
              .with("DOTRANK_INDEX_CACHE", setting);
      try (var editor = TestEditor.ready(launch, project)) {
        assertKnows(editor, "zap_stored");
      }
      assertThat(Files.exists(home.resolve("dotrank/index"))).isEqualTo(setting.isEmpty());
    }
    assertThat(Folders.everythingIn(project)).hasSize(100);
  }

  @Test
  void anOpenBufferReplacesItsFileUntilItIsClosed() {
    Folders.write(project.resolve("other.py"), using("zap_disk"));
    try (var editor = start()) {
      assertKnows(editor, "zap_disk");
      String other = editor.uri("other.py");
      editor.open(other, using("zap_opened"));
      assertKnows(editor, "zap_opened");
      editor.change(other, json("{text: %s}", using("zap_edited")));
      assertKnows(editor, "zap_edited");
      editor.closeFile(other);
      assertKnows(editor, "zap_disk");
    }
  }

  @Test
  void aNotebookCountsAndAnOpenOneReplacesItsFile() {
    String saved = "{cells: [{cell_type: 'code', source: %s, outputs: [{text: %s}]}]}";
    Folders.write(
        project.resolve("study.ipynb"),
        json(saved, "!echo it's\n" + using("zap_disk"), using("zap_output")).toString());
    Folders.write(
        project.resolve(".ipynb_checkpoints/study-checkpoint.ipynb"),
        json(saved, using("zap_checkpoint"), "").toString());
    Folders.write(project.resolve("broken.ipynb"), "{\"cells\": [");
    try (var editor = start()) {
      assertKnows(editor, "zap_disk");
      String notebook = editor.uri("study.ipynb");
      String cell = notebook.replace("file://", "vscode-notebook-cell:") + "#1";
      editor.server.tell(
          "notebookDocument/didOpen",
          json(
              """
              {notebookDocument: {uri: %1$s, notebookType: 'jupyter-notebook', version: 1,
                                  cells: [{kind: 2, document: %2$s}]},
               cellTextDocuments: [{uri: %2$s, languageId: 'python', version: 1, text: %3$s}]}
              """,
              notebook, cell, using("zap_opened")));
      assertKnows(editor, "zap_opened");
      editor.server.tell(
          "notebookDocument/didChange",
          json(
              """
              {notebookDocument: {uri: %s, version: 2},
               change: {cells: {textContent: [{document: {uri: %s, version: 2},
                                               changes: [{text: %s}]}]}}}
              """,
              notebook, cell, using("zap_edited")));
      assertKnows(editor, "zap_edited");
      editor.server.tell(
          "notebookDocument/didClose",
          json("{notebookDocument: {uri: %s}, cellTextDocuments: [{uri: %s}]}", notebook, cell));
      assertKnows(editor, "zap_disk");
    }
  }

  @Test
  void followsSavedCreatedRenamedAndDeletedFiles() throws IOException {
    Path file = Folders.write(project.resolve("other.py"), using("zap_old"));
    try (var editor = start()) {
      editor.open(editor.uri("other.py"), using("zap_saved"));
      Folders.write(file, using("zap_saved"));
      editor.server.tell(
          "textDocument/didSave", json("{textDocument: {uri: %s}}", editor.uri("other.py")));
      editor.closeFile(editor.uri("other.py"));
      assertKnows(editor, "zap_saved");

      Path created = Folders.write(project.resolve("package/new.py"), using("zap_created"));
      changed(editor, "package/new.py", 1);
      assertKnows(editor, "zap_saved", "zap_created");

      Files.move(created, project.resolve("new.txt"));
      changed(editor, "package/new.py", 3);
      assertKnows(editor, "zap_saved");

      Files.delete(file);
      changed(editor, "other.py", 3);
      assertKnows(editor);
    }
  }

  @Test
  void followsABranchSwitchThatTheEditorDoesNotReport() {
    git("init", "--initial-branch", "main");
    commit("zap_main");
    git("checkout", "-b", "feature");
    commit("zap_feature");
    try (var editor = start()) {
      assertKnows(editor, "zap_feature");
      git("checkout", "main");
      assertKnows(editor, "zap_main");
    }
  }

  @Test
  void followsWorkspaceFolders(@TempDir Path second) {
    Folders.write(project.resolve("other.py"), using("zap_first"));
    Folders.write(second.resolve("other.py"), using("zap_second"));
    String change = "{event: {added: %s, removed: %s}}";
    var folder = List.of(json("{uri: %s, name: 'second'}", second.toUri().toString()));
    try (var editor = start()) {
      editor.server.tell("workspace/didChangeWorkspaceFolders", json(change, folder, List.of()));
      assertKnows(editor, "zap_first", "zap_second");
      editor.server.tell("workspace/didChangeWorkspaceFolders", json(change, List.of(), folder));
      assertKnows(editor, "zap_first");
    }
  }

  @Test
  void leavesOutWhatIsIgnoredOrExcludedAndFollowsTheSetting() {
    Folders.write(project.resolve(".gitignore"), "build/\n");
    Folders.write(project.resolve("build/made.py"), using("zap_ignored"));
    Folders.write(project.resolve("vendor/theirs.py"), using("zap_vendored"));
    Folders.write(project.resolve("legacy/old.py"), using("zap_legacy"));
    try (var editor = new TestEditor(RealAnalyzer.TY.wrapped(), project)) {
      editor.options(json("{dotrank: {exclude: ['vendor/**']}}")).initialize().awaitReady();
      assertKnows(editor, "zap_legacy");

      editor.configure(json("{dotrank: {exclude: ['legacy']}}"));
      editor.server.tell("workspace/didChangeConfiguration", json("{settings: null}"));
      assertKnows(editor, "zap_vendored");
    }
  }

  @Test
  void theUserIsToldOfAProjectThatIsTooLarge() {
    for (int i = 0; i <= 25_000; i++) {
      Folders.write(project.resolve("m" + i + ".py"), "");
    }
    Launch launch = Launch.dotrank().scripted().with("DOTRANK_INDEX_CACHE", "off");
    try (var editor = TestEditor.ready(launch, project)) {
      assertThat(editor.server.shown()).singleElement().asString().contains("25,000", "exclude");
    }
  }

  @Test
  void aLoneFileIsRankedWithoutAnIndex() {
    Folders.write(project.resolve("other.py"), using("zap_neighbour"));
    try (var editor = new TestEditor(RealAnalyzer.PYRIGHT.wrapped(), project)) {
      editor.initializeParams.add("rootUri", JsonNull.INSTANCE);
      editor.initializeParams.add("workspaceFolders", JsonNull.INSTANCE);
      editor.initialize().awaitReady();

      assertThat(text(editor.status(), "indexedFiles")).isEqualTo("0");
      assertThat(editor.menuAt("import os\nos.$0").isRanked()).isTrue();
      assertKnows(editor);
    }
  }

  @Test
  void indexingIsShownAsProgressOnlyInAnEditorThatCanShowIt() {
    Folders.write(project.resolve("one.py"), using("zap"));
    Folders.write(project.resolve("two.py"), using("zap"));
    try (var editor = start()) {
      eventually(() -> assertThat(progress(editor)).endsWith("end 2 files"));
      assertThat(progress(editor)).startsWith("begin dotrank: indexing");
      assertThat(editor.server.received("window/workDoneProgress/create"))
          .anyMatch(request -> text(request, "params.token").startsWith("dotrank/"));
    }
    try (var editor = new TestEditor(RealAnalyzer.TY.wrapped(), project)) {
      editor.capabilities("").remove("window");
      editor.initialize().awaitReady().quit();
      assertThat(progress(editor)).isEmpty();
    }
  }

  private static List<String> progress(TestEditor editor) {
    return editor.server.received("$/progress").stream()
        .filter(message -> text(message, "params.token").startsWith("dotrank/"))
        .map(message -> TestJson.at(message, "params.value"))
        .map(value -> text(value, "kind") + " " + text(value, "title") + text(value, "message"))
        .toList();
  }

  private TestEditor start() {
    return TestEditor.ready(RealAnalyzer.TY.wrapped(), project);
  }

  private static String using(String member) {
    return "def use(widget):\n    widget." + member + "()\n";
  }

  private static void assertKnows(TestEditor editor, String... members) {
    eventually(
        () ->
            assertThat(editor.menuAt("def run(widget):\n    widget.zap_$0").guesses())
                .containsExactlyInAnyOrder(members));
  }

  private static void changed(TestEditor editor, String file, int type) {
    editor.server.tell(
        "workspace/didChangeWatchedFiles",
        json("{changes: [{uri: %s, type: %s}]}", editor.uri(file), type));
  }

  private void commit(String member) {
    Folders.write(project.resolve("other.py"), using(member));
    git("add", ".");
    git("commit", "--message", member);
  }

  private void git(Object... arguments) {
    Launch.of("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        .and(arguments)
        .with("GIT_CONFIG_GLOBAL", "/dev/null")
        .output(project);
  }
}
