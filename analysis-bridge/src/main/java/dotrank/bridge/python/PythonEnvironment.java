package dotrank.bridge.python;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a project's third-party packages are. */
public sealed interface PythonEnvironment {
  /** The interpreter that the user named. It overrides the editor's setting. */
  record Chosen(Path interpreter) implements PythonEnvironment {}

  /** The interpreter of the virtual or conda environment that the user activated. */
  record Active(Path interpreter) implements PythonEnvironment {}

  /**
   * A virtual environment in the project. It may have come with a cloned repository, so it is read
   * and never run.
   *
   * @param packages the folders that its interpreter would search
   * @param standIn an interpreter from outside the project, for analyzers that must run one
   */
  record InProject(Path folder, List<Path> packages, String standIn) implements PythonEnvironment {}

  /** The environment for a project, leaving aside what an editor may set. */
  static Optional<PythonEnvironment> find(Optional<Path> python, Optional<Path> root) {
    return find(python, root, System.getenv());
  }

  /** The same, with these environment variables. */
  static Optional<PythonEnvironment> find(
      Optional<Path> python, Optional<Path> root, Map<String, String> variables) {
    if (python.isPresent()) {
      return python.map(Chosen::new);
    }
    Optional<PythonEnvironment> conda = active(variables, "CONDA_PREFIX");
    // Conda activates "base" in every shell, so that says less than the project's own environment.
    boolean condaByDefault = "base".equals(variables.get("CONDA_DEFAULT_ENV"));
    return active(variables, "VIRTUAL_ENV")
        .or(() -> condaByDefault ? Optional.empty() : conda)
        .or(() -> root.flatMap(folder -> ProjectVenv.in(folder, variables)))
        .or(() -> conda);
  }

  /** The interpreter that a user means by a program's name, its path or an environment's folder. */
  static Optional<Path> interpreterNamed(String name) {
    SearchPath search = SearchPath.of(System.getenv(), "PATH");
    return SearchPath.parse(name)
        .filter(Files::isDirectory)
        .flatMap(folder -> interpreterIn(folder.toAbsolutePath(), search))
        .or(() -> search.find(name));
  }

  private static Optional<PythonEnvironment> active(Map<String, String> variables, String name) {
    return SearchPath.parse(variables.getOrDefault(name, ""))
        .filter(Path::isAbsolute)
        .flatMap(folder -> interpreterIn(folder, SearchPath.of(variables)))
        .map(Active::new);
  }

  private static Optional<Path> interpreterIn(Path folder, SearchPath search) {
    return Stream.of("bin/python", "bin/python3", "Scripts/python", "python")
        .flatMap(program -> search.findIn(folder, program).stream())
        .findFirst();
  }
}
