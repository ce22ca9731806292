package dotrank.bridge.python;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.python.PythonEnvironment.Active;
import dotrank.bridge.python.PythonEnvironment.InProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class PythonEnvironmentTest {
  @TempDir Path repository;
  @TempDir Path system;
  private Path project;
  private Path site;

  @BeforeEach
  void createProject() throws IOException {
    Files.createDirectory(repository.resolve(".git"));
    project = repository.resolve("service");
    site = Files.createDirectories(project.resolve(".venv/lib/python3.12/site-packages"));
    madeFrom(system.resolve("base"));
  }

  @Test
  void editableInstallsCountAsPackagesAndCodeDoesNot() throws IOException {
    Path source = Files.createDirectory(project.resolve("src"));
    Files.writeString(site.resolve("mine.pth"), "# note\nimport os\n\n" + source + "\n");

    assertThat(inProject(Map.of()).packages()).containsExactly(site, source);
  }

  @Test
  void theStandInIsTheInterpreterThatTheEnvironmentWasMadeFrom() throws IOException {
    Path base = program(system.resolve("base/python3"));

    assertThat(inProject(Map.of()).standIn()).isEqualTo(base.toString());
  }

  @Test
  void theStandInNeverComesFromTheRepository() throws IOException {
    madeFrom(program(repository.resolve("tools/python3")).getParent());
    Path outside = program(system.resolve("bin/python3"));
    Path links = Files.createDirectory(project.resolve(".venv/bin"));
    Files.createSymbolicLink(links.resolve("python3"), outside);

    assertThat(inProject(Map.of("PATH", ".:" + links + ":" + outside.getParent())).standIn())
        .isEqualTo(outside.toString());
  }

  @Test
  void condasBaseYieldsToTheProjectButNotToNothing() throws IOException {
    Path conda = program(system.resolve("bin/python"));
    var variables = Map.of("CONDA_PREFIX", system.toString(), "CONDA_DEFAULT_ENV", "base");

    assertThat(inProject(variables).folder()).isEqualTo(project.resolve(".venv"));
    assertThat(PythonEnvironment.find(Optional.empty(), Optional.of(repository), variables))
        .contains(new Active(conda));
  }

  @Test
  void onWindowsAProgramIsFoundByItsExtension() throws IOException {
    program(system.resolve("pyright-langserver"));
    Path runnable = program(system.resolve("pyright-langserver.CMD"));
    var variables = Map.of("Path", system.toString(), "PATHEXT", ".EXE;.CMD");

    assertThat(SearchPath.forAnalyzers(variables).find("pyright-langserver")).contains(runnable);
  }

  private InProject inProject(Map<String, String> variables) {
    return (InProject)
        PythonEnvironment.find(Optional.empty(), Optional.of(project), variables).orElseThrow();
  }

  private void madeFrom(Path home) throws IOException {
    Files.writeString(project.resolve(".venv/pyvenv.cfg"), "home = " + home + "\n");
  }

  private static Path program(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.createFile(file).toFile().setExecutable(true)).isTrue();
    return file;
  }
}
