package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dotrank doctor}. {@link BrokenModelIT} has its findings about models. */
final class DoctorIT {
  private static final Launch DOCTOR = Launch.dotrank("doctor");

  @TempDir Path project;

  @Test
  void passesAWorkingSetUpAndProvesThatPackagesAreSeen() {
    Folders.venv(project.resolve(".venv"), "anything");

    String report = DOCTOR.and("--analyzer", "pyright").output(project);

    assertThat(report.lines()).hasSize(6).allMatch(line -> line.startsWith("ok"));
    assertThat(report).contains("pyright-langserver", "read, never run", "first", "`parcel`");
  }

  @Test
  void namesTheChosenInterpretersVersion(@TempDir Path elsewhere) {
    Path venv = Folders.venv(elsewhere.resolve("env"), "anything");

    assertThat(DOCTOR.and("--analyzer", "ty", "--python", venv).output(project))
        .containsPattern(
            "ok +interpreter +Python 3\\.\\d+\\.\\d+ at .*env/bin/python, from --python")
        .contains("`parcel`");
  }

  @Test
  void aSlowAnalyzerIsComparedWithThoseThatRunNothingOfTheProject() {
    Folders.write(project.resolve("app.py"), "import os\n\nprint(os.sep)\nprint(os.name)\n");
    Path tools = Launch.CHECKOUT.resolve(".tools/tests/bin");
    Path proxy = Launch.CHECKOUT.resolve("integration-tests/src/test/python/slow_server.py");
    Launch slow =
        DOCTOR.and("--", tools.resolve("python"), proxy, 1000, tools.resolve("ty"), "server");
    slow = slow.with("DOTRANK_ANALYZER_PATH", tools);

    assertThat(slow.output(project))
        .containsPattern(
            "note +speed +ty takes \\d{4} ms.*`--analyzer pyrefly`.*`--analyzer zuban`");

    Folders.write(project.resolve("pyrefly.toml"), "");
    assertThat(slow.output(project))
        .contains("--analyzer zuban")
        .doesNotContain("--analyzer pyrefly");
  }

  @Test
  void anAnalyzerThatIsNotInstalled() {
    Launch bare = withoutAnalyzers(project);

    assertFinds(bare, "analyzer +no analyzer is on the PATH.*pip install");
    assertFinds(bare.and("--analyzer", "jedi"), "analyzer .*pip install jedi-language-server");
  }

  @Test
  void anAnalyzerWherePipxInstallsIsFoundAfterThoseOnThePath(@TempDir Path home)
      throws IOException {
    Folders.script(home.resolve(".local/bin/pyright-langserver"), "exit 3");
    Launch bare = withoutAnalyzers(home);
    assertFinds(bare.and("--analyzer", "pyright"), "completion .*pyright.*status 3");

    Folders.script(home.resolve("bin/pylsp"), "exit 4");
    assertFinds(bare.with("PATH", home.resolve("bin")), "completion .*pylsp.*status 4");
  }

  private static Launch withoutAnalyzers(Path home) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return Launch.of(java, "-jar", Launch.CHECKOUT.resolve("server/target/dotrank.jar"), "doctor")
        .with("PATH", home)
        .with("HOME", home)
        .with("DOTRANK_ANALYZER_PATH", "");
  }

  @Test
  void anAnalyzerThatDies() {
    assertFinds(DOCTOR.scripted("dies-at-start"), "completion .*status 3 \\(MemoryError");
  }

  @Test
  void anAnalyzerThatIsDotrank() {
    assertFinds(
        DOCTOR.and("--", Launch.CHECKOUT.resolve("dotrank")), "completion .*its own analyzer");
  }

  @Test
  void anAnalyzerThatPrintsABannerAndKnowsNoPython() {
    assertThat(assertFinds(DOCTOR.scripted("banner"), "completion .*does not offer `loads`"))
        .containsPattern("note +analyzer .*Welcome to Scripted");
  }

  @Test
  @Tag("slow")
  void anAnalyzerThatHangs() {
    assertFinds(
        DOCTOR.scripted("banner", "mute"), "completion .*did not answer initialize.*Welcome");
  }

  @Test
  void anInterpreterThatIsMissingOrBroken() throws IOException {
    Launch doctor = DOCTOR.and("--analyzer", "ty");
    Path broken = Folders.script(project.resolve("python"), "exit 9");

    assertFinds(doctor.and("--python", "gone"), "interpreter +there is no interpreter");
    assertFinds(doctor.and("--python", broken), "interpreter .*does not run as Python 3");
    assertFinds(doctor.with("VIRTUAL_ENV", project.resolve("gone")), "interpreter .*deactivate it");
  }

  @Test
  void aProjectsEnvironmentWhosePythonIsGone() {
    Path venv = Folders.venv(project.resolve("venv"), "anything");
    Folders.write(venv.resolve("pyvenv.cfg"), "home = " + project.resolve("gone") + "\n");

    assertFinds(DOCTOR.and("--analyzer", "ty"), "interpreter .*venv has lost .* create it again");
  }

  private String assertFinds(Launch doctor, String finding) {
    Launch.Outcome outcome = doctor.run(project);
    assertThat(outcome.out()).containsPattern("FAIL +" + finding);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).isEmpty();
    return outcome.out();
  }
}
