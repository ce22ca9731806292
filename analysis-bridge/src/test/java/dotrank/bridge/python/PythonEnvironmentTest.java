package dotrank.bridge.python;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.python.PythonEnvironment.Active;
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
  void theBaseInterpreterHasTheEnvironmentsVersion() throws IOException {
    python(system.resolve("base/python3"), "3.9.1");
    Path right = python(system.resolve("base/python3.12"), "3.12.4");

    assertThat(baseInterpreter("")).contains(right);
  }

  @Test
  void ifTheBaseIsGoneItsVersionIsLookedForOnThePathAndThenAny() throws IOException {
    Path other = python(system.resolve("first/python3"), "3.1.2");
    Path right = python(system.resolve("second/python3"), "3.12.4");

    assertThat(inProject(Map.of()).isStale()).isTrue();
    assertThat(baseInterpreter(other.getParent() + ":" + right.getParent())).contains(right);
    assertThat(baseInterpreter(other.getParent().toString())).contains(other);
  }

  @Test
  void theBaseInterpreterNeverComesFromTheRepository() throws IOException {
    madeFrom(python(repository.resolve("tools/python3"), "3.12.4").getParent());
    Path outside = python(system.resolve("bin/python3"), "3.12.4");
    Path links = Files.createDirectory(project.resolve(".venv/bin"));
    Files.createSymbolicLink(links.resolve("python3"), outside);

    assertThat(baseInterpreter(".:" + links + ":" + outside.getParent())).contains(outside);
  }

  @Test
  void anEnvironmentAboveCountsOnlyWithinTheRepository() throws IOException {
    Path member = Files.createDirectories(project.resolve("packages/member"));
    assertThat(ProjectEnvironment.around(member)).contains(inProject(Map.of()));

    Files.createDirectory(member.resolve(".git"));
    assertThat(ProjectEnvironment.around(member)).isEmpty();
  }

  @Test
  void packagesLeftFromAnotherVersionDoNotCount() throws IOException {
    Files.createDirectories(project.resolve(".venv/lib/python3.11/site-packages"));

    assertThat(inProject(Map.of()).sitePackages()).containsExactly(site);
  }

  @Test
  void condasBaseYieldsToTheProjectButNotToNothing() throws IOException {
    Path conda = program(system.resolve("bin/python"));
    var variables = Map.of("CONDA_PREFIX", system.toString(), "CONDA_DEFAULT_ENV", "base");

    assertThat(inProject(variables).folder()).isEqualTo(project.resolve(".venv"));
    assertThat(PythonEnvironment.find(Optional.of(repository), variables))
        .contains(new Active(system, conda));
  }

  @Test
  void onWindowsAProgramIsFoundByItsExtension() throws IOException {
    program(system.resolve("pyright-langserver"));
    Path runnable = program(system.resolve("pyright-langserver.CMD"));
    var variables = Map.of("Path", system.toString(), "PATHEXT", ".EXE;.CMD");

    assertThat(SearchPath.forAnalyzers(variables).find("pyright-langserver")).contains(runnable);
  }

  private ProjectEnvironment inProject(Map<String, String> variables) {
    return (ProjectEnvironment)
        PythonEnvironment.find(Optional.of(project), variables).orElseThrow();
  }

  private void madeFrom(Path home) throws IOException {
    Files.writeString(
        project.resolve(".venv/pyvenv.cfg"), "home = " + home + "\nversion = 3.12.4\n");
  }

  private Optional<Path> baseInterpreter(String path) {
    SearchPath search = SearchPath.of(Map.of("PATH", path), "PATH");
    return ProxyEnvironments.baseInterpreter(inProject(Map.of()), search);
  }

  /** A program that answers dotrank's query as a Python of this version would. */
  private static Path python(Path file, String version) throws IOException {
    return Files.writeString(program(file), "#!/bin/sh\necho \"$4\"; echo " + version + "\n");
  }

  private static Path program(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.createFile(file).toFile().setExecutable(true)).isTrue();
    return file;
  }
}
