package dotrank.it;

import static dotrank.it.Connection.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every environment here has a package {@code parcel} with one function, whose name tells which
 * environment the analyzer saw. Each test has all the weaker choices present too.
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
  @EnumSource
  void theFlagComesFirst(RealAnalyzer analyzer) throws IOException {
    Launch launch = analyzer.wrapped().and("--python", flagged).with("VIRTUAL_ENV", active);
    try (var editor = new TestEditor(launch, projectWith(".venv"))) {
      analyzer.chooseInterpreter(editor, editors);
      assertSees(editor, "from_flag");
    }
  }

  @ParameterizedTest
  @EnumSource
  void thenTheEditorsSetting(RealAnalyzer analyzer) throws IOException {
    try (var editor =
        new TestEditor(analyzer.wrapped().with("VIRTUAL_ENV", active), projectWith(".venv"))) {
      analyzer.chooseInterpreter(editor, editors);
      assertSees(editor, "from_editor");
    }
  }

  @ParameterizedTest
  @EnumSource
  void thenTheActiveEnvironment(RealAnalyzer analyzer) throws IOException {
    try (var editor =
        new TestEditor(analyzer.wrapped().with("VIRTUAL_ENV", active), projectWith(".venv"))) {
      assertSees(editor, "from_shell");
    }
  }

  @ParameterizedTest
  @EnumSource
  void thenTheProjectsOwnWithoutRunningAnyOfIt(RealAnalyzer analyzer) throws IOException {
    try (var editor = new TestEditor(analyzer.wrapped(), projectWith(".venv"))) {
      assertSees(editor, "from_project");
    }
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
  @EnumSource(names = {"PYRIGHT", "BASEDPYRIGHT", "PYREFLY", "TY"})
  void anEditorThatCannotBeAskedForSettingsGetsTheProjectsToo(RealAnalyzer analyzer)
      throws IOException {
    try (var editor = new TestEditor(analyzer.wrapped(), projectWith("venv"))) {
      editor.capabilities("workspace").remove("configuration");
      assertSees(editor, "from_project");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "BASEDPYRIGHT", "PYREFLY"})
  void theProjectsOwnIsFoundBesideTheAnalyzersConfigurationFile(RealAnalyzer analyzer)
      throws IOException {
    Path project = projectWith(".venv");
    Folders.write(
        project.resolve("pyproject.toml"),
        "[tool.pyright]\ntypeCheckingMode = 'basic'\n[tool.pyrefly]\npython-platform = 'linux'\n");
    try (var editor = new TestEditor(analyzer.wrapped(), project)) {
      assertSees(editor, "from_project");
    }
  }

  @Test
  void theCommandLineFindsItTooAndKeepsASrcFolderImportable() throws IOException {
    Path project = projectWith(".venv");
    Folders.write(project.resolve("src/mine.py"), "from parcel import from_project\n");
    Folders.write(project.resolve("main.py"), "import mine\nmine.from_project.");

    assertThat(Launch.dotrank("complete", "main.py:2:19", "--json").output(project))
        .contains("__name__")
        .doesNotContain("\"guess\":true");
    assertThat(canary()).doesNotExist();
  }

  /** A project whose environment leaves a mark if its interpreter or its start-up code runs. */
  private Path projectWith(String venvName) throws IOException {
    Path project = folder.resolve("my project");
    Path venv = Folders.venv(project.resolve(venvName), "from_project");
    for (Path program : Folders.everythingIn(venv.resolve("bin"))) {
      Files.delete(program);
      Folders.script(program, "echo \"$0\" >> '" + canary() + "'");
    }
    String mark = "import os; open('" + canary() + "', 'a').write('start-up code')\n";
    Folders.write(Folders.sitePackages(venv).resolve("sitecustomize.py"), mark);
    Folders.write(Folders.sitePackages(venv).resolve("hook.pth"), mark);
    return project;
  }

  private Path canary() {
    return folder.resolve("something in the project was run");
  }

  /** Some analyzers answer at once and take up their settings afterwards. */
  private void assertSees(TestEditor editor, String function) {
    editor.initialize();
    var cursor = editor.open(editor.uri("main.py"), "import parcel\nparcel.$0\n");
    eventually(() -> assertThat(functions(editor.complete(cursor))).containsExactly(function));
    editor.quit();
    assertThat(canary()).doesNotExist();
  }

  private static List<String> functions(ShownMenu menu) {
    return menu.members().stream().filter(name -> name.startsWith("from_")).toList();
  }
}
