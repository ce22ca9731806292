package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every environment here has a package {@code parcel} with one function, whose name tells which
 * environment the analyzer saw. Each test has all the weaker choices present too. Every run tries
 * each rule with some analyzers and each analyzer with some rules; the slow tests try the rest.
 */
final class InterpreterIT {
  @TempDir static Path shared;
  private static Path flagged;
  private static Path editors;
  private static Path active;

  @TempDir Path folder;

  @BeforeAll
  static void createEnvironments() {
    flagged = Folders.venv(shared.resolve("the flag"), "from_flag").resolve("bin/python");
    editors = Folders.venv(shared.resolve("the editor"), "from_editor").resolve("bin/python");
    active = Folders.venv(shared.resolve("the shell"), "from_shell");
  }

  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "JEDI", "TY"})
  void theFlagComesFirst(RealAnalyzer analyzer) throws IOException {
    Launch launch = analyzer.wrapped().and("--python", flagged).with("VIRTUAL_ENV", active);
    try (var editor = new TestEditor(launch, projectWith(".venv"))) {
      analyzer.chooseInterpreter(editor, editors);
      assertSees(editor, "from_flag");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(
      names = {"PYRIGHT", "JEDI", "TY"},
      mode = EXCLUDE)
  void theFlagComesFirstForTheOthers(RealAnalyzer analyzer) throws IOException {
    theFlagComesFirst(analyzer);
  }

  @ParameterizedTest
  @EnumSource(names = {"PYREFLY", "PYLSP", "ZUBAN"})
  void thenTheEditorsSetting(RealAnalyzer analyzer) throws IOException {
    try (var editor =
        new TestEditor(analyzer.wrapped().with("VIRTUAL_ENV", active), projectWith(".venv"))) {
      analyzer.chooseInterpreter(editor, editors);
      assertSees(editor, "from_editor");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(
      names = {"PYREFLY", "PYLSP", "ZUBAN"},
      mode = EXCLUDE)
  void thenTheEditorsSettingForTheOthers(RealAnalyzer analyzer) throws IOException {
    thenTheEditorsSetting(analyzer);
  }

  /** basedpyright and zuban prefer the project's own, as they do alone. */
  @ParameterizedTest
  @EnumSource(names = {"BASEDPYRIGHT", "JEDI", "ZUBAN"})
  void thenTheActiveEnvironment(RealAnalyzer analyzer) throws IOException {
    try (var editor =
        new TestEditor(analyzer.wrapped().with("VIRTUAL_ENV", active), projectWith(".venv"))) {
      switch (analyzer) {
        case BASEDPYRIGHT -> assertOffers(editor, "from_project");
        case ZUBAN -> assertSees(editor, "from_project");
        default -> assertSees(editor, "from_shell");
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(
      names = {"BASEDPYRIGHT", "JEDI", "ZUBAN"},
      mode = EXCLUDE)
  void thenTheActiveEnvironmentForTheOthers(RealAnalyzer analyzer) throws IOException {
    thenTheActiveEnvironment(analyzer);
  }

  /** This is the table of what each analyzer runs, in docs/analyzers.md. */
  @ParameterizedTest
  @EnumSource
  void thenTheProjectsOwnWhichRunsOnlyIfTheAnalyzerRunsItAlone(RealAnalyzer analyzer)
      throws IOException {
    Path project = projectWith(".venv");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    boolean runsIt = analyzer == RealAnalyzer.PYREFLY || analyzer == RealAnalyzer.BASEDPYRIGHT;
    try (var editor =
        new TestEditor(
            analyzer.wrapped().with("TMPDIR", temporary).unpackingLibraries(), project)) {
      assertOffers(editor, "from_project");
    }
    assertThat(Files.exists(canary())).isEqualTo(runsIt);
    assertThat(temporary).isDirectoryNotContaining("glob:**/dotrank-environment-*");

    if (runsIt) {
      Files.delete(canary());
      try (var editor = new TestEditor(analyzer.alone(), project)) {
        assertOffers(editor, "from_project");
      }
      assertThat(canary()).exists();
    }
  }

  /** Jedi imports a compiled module, and so the package around it. pylsp has it import numpy. */
  @ParameterizedTest
  @EnumSource(names = {"JEDI", "PYLSP"})
  void jediImportsNothingFromTheProjectsOwn(RealAnalyzer analyzer) throws IOException {
    Path site = Folders.sitePackages(projectWith(".venv").resolve(".venv"));
    Folders.write(site.resolve("numpy/__init__.py"), mark() + "def zeros(): ...\n");
    Folders.write(site.resolve("built/__init__.py"), mark());
    Folders.write(site.resolve("built/native.so"), "");
    try (var editor = new TestEditor(analyzer.wrapped(), folder.resolve("my project"))) {
      assertThat(editor.initialize().menuAt("import numpy\nnumpy.$0").members()).contains("zeros");
      editor.menuAt("import built.native\nbuilt.native.$0");
      assertThat(functions(editor.menuAt("import parcel\nparcel.$0")))
          .containsExactly("from_project");
    }
    assertThat(canary()).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource
  void aModuleNamedLikeOneOfPythonsIsNotRun(RealAnalyzer analyzer) {
    for (String name :
        List.of("json", "sysconfig", "site", "sitecustomize", "re", "venv", "encodings")) {
      Folders.write(folder.resolve(name + ".py"), mark());
    }
    Folders.write(folder.resolve("main.py"), "'text'.");

    assertThat(
            Launch.dotrank("complete", "main.py:1:8", "--analyzer", analyzer, "--json")
                .output(folder))
        .contains("casefold");
    assertThat(canary()).doesNotExist();
  }

  @Test
  void anEmptyChangeOfSettingsDoesNotTakeTheProjectsOwnFromPylsp() throws IOException {
    try (var editor = new TestEditor(RealAnalyzer.PYLSP.wrapped(), projectWith(".venv"))) {
      editor.initialize().server.tell("workspace/didChangeConfiguration", json("{settings: null}"));

      assertThat(functions(editor.menuAt("import parcel\nparcel.$0")))
          .containsExactly("from_project");
    }
  }

  /** As the VS Code extension does. zuban takes one interpreter, the first folder's. */
  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "PYREFLY", "TY", "ZUBAN"})
  void anEditorCanSelectAnInterpreterForEachFolder(RealAnalyzer analyzer) throws IOException {
    Path first = projectWith(".venv");
    Path second = Files.createDirectory(folder.resolve("second"));
    JsonObject selected =
        json(
            "{%s: %s, %s: %s}",
            first.toUri().toString(), flagged, second.toUri().toString(), editors);
    try (var editor = new TestEditor(analyzer.wrapped(), first)) {
      editor
          .folders(List.of(first, second))
          .options(json("{dotrankInterpreters: %s}", selected))
          .initialize()
          .awaitReady();
      var cursor = editor.open(editor.uri("main.py"), "import parcel\nparcel.$0\n");
      var other =
          editor.open(second.resolve("main.py").toUri().toString(), "import parcel\nparcel.$0\n");

      String inSecond = analyzer == RealAnalyzer.ZUBAN ? "from_flag" : "from_editor";
      eventually(() -> assertThat(functions(editor.complete(cursor))).containsExactly("from_flag"));
      eventually(() -> assertThat(functions(editor.complete(other))).containsExactly(inSecond));
      assertThat(editor.server.shown()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PYREFLY", "TY", "ZUBAN"})
  void aCommandsAnswerDoesNotDependOnWhereItIsStarted(RealAnalyzer analyzer) throws IOException {
    Path other = projectWith(".venv");
    Folders.write(other.resolve("pyproject.toml"), "[project]\nname = 'other'\nversion = '1'\n");
    Folders.write(other.resolve("parcel.py"), "def from_other_project(): ...\n");
    Path file = Folders.write(folder.resolve("mine/main.py"), "import parcel\nparcel.");
    Launch complete =
        Launch.dotrank(
            "complete", file + ":2:8", "--analyzer", analyzer, "--python", flagged, "--json");

    assertThat(complete.output(other))
        .contains("from_flag")
        .isEqualTo(complete.output(file.getParent()));
  }

  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "TY", "PYREFLY"})
  void aCondaEnvironmentCountsAsActive(RealAnalyzer analyzer) throws IOException {
    Launch launch =
        analyzer
            .wrapped()
            .with("CONDA_PREFIX", active)
            .with("CONDA_DEFAULT_ENV", active.getFileName());
    try (var editor = new TestEditor(launch, projectWith(".venv"))) {
      assertSees(editor, "from_shell");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PYREFLY", "TY"})
  void anEditorThatCannotBeAskedForSettingsGetsTheProjectsToo(RealAnalyzer analyzer)
      throws IOException {
    try (var editor = new TestEditor(analyzer.wrapped(), projectWith("venv"))) {
      editor.capabilities("workspace").remove("configuration");
      assertOffers(editor, "from_project");
      assertThat(Files.exists(canary())).isEqualTo(analyzer == RealAnalyzer.PYREFLY);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "BASEDPYRIGHT"})
  void soItDoesWithThePyrights(RealAnalyzer analyzer) throws IOException {
    anEditorThatCannotBeAskedForSettingsGetsTheProjectsToo(analyzer);
  }

  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "PYREFLY"})
  void theProjectsOwnIsFoundBesideTheAnalyzersConfigurationFile(RealAnalyzer analyzer)
      throws IOException {
    Path project = projectWith(".venv");
    Folders.write(
        project.resolve("pyproject.toml"),
        "[tool.pyright]\ntypeCheckingMode = 'basic'\n[tool.pyrefly]\npython-platform = 'linux'\n");
    try (var editor = new TestEditor(analyzer.wrapped(), project)) {
      assertOffers(editor, "from_project");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"BASEDPYRIGHT"})
  void soItIsBesideBasedpyrights(RealAnalyzer analyzer) throws IOException {
    theProjectsOwnIsFoundBesideTheAnalyzersConfigurationFile(analyzer);
  }

  @Test
  void theCommandLineFindsItTooAndKeepsASrcFolderImportable() throws IOException {
    Path project = projectWith(".venv");
    Folders.write(project.resolve("src/mine.py"), "from parcel import from_project\n");
    Folders.write(project.resolve("main.py"), "import mine\nmine.from_project.");

    assertThat(
            Launch.dotrank("complete", "main.py:2:19", "--json", "--analyzer", "pyright")
                .output(project))
        .contains("__name__")
        .doesNotContain("\"guess\":true");
    assertThat(canary()).doesNotExist();
  }

  /** A project whose environment leaves a mark if its interpreter or any of its modules runs. */
  private Path projectWith(String venvName) throws IOException {
    Path project = folder.resolve("my project");
    Path site = Folders.sitePackages(Folders.venv(project.resolve(venvName), "from_project"));
    // The standard library tries to import the last two.
    for (String file :
        List.of(
            "hook.pth", "sitecustomize.py", "usercustomize.py", "org/__init__.py", "msvcrt.py")) {
      Folders.write(site.resolve(file), mark());
    }
    return project;
  }

  private String mark() {
    return "import os; open('" + canary() + "', 'a').close()\n";
  }

  private Path canary() {
    return folder.resolve("something in the project was run");
  }

  private void assertSees(TestEditor editor, String function) {
    assertOffers(editor, function);
    assertThat(canary()).doesNotExist();
  }

  /** Some analyzers answer at once and take up their settings afterwards. */
  private static void assertOffers(TestEditor editor, String function) {
    editor.initialize();
    var cursor = editor.open(editor.uri("main.py"), "import parcel\nparcel.$0\n");
    eventually(() -> assertThat(functions(editor.complete(cursor))).containsExactly(function));
    editor.quit();
  }

  private static List<String> functions(ShownMenu menu) {
    return menu.members().stream().filter(name -> name.startsWith("from_")).toList();
  }
}
