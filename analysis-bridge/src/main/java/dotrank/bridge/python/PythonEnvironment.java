package dotrank.bridge.python;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Where a project's third-party packages are, unless the user or the editor says otherwise. */
public sealed interface PythonEnvironment permits PythonEnvironment.Active, ProjectEnvironment {
  /** The environment's own folder, which Python calls its prefix. */
  Path folder();

  /** The virtual or conda environment that the user activated. */
  record Active(Path folder, Path interpreter) implements PythonEnvironment {}

  /** The environment of a project, for a process with these environment variables. */
  static Optional<PythonEnvironment> find(Optional<Path> project, Map<String, String> variables) {
    Optional<PythonEnvironment> conda = active(variables, "CONDA_PREFIX");
    return active(variables, "VIRTUAL_ENV")
        .or(() -> isCondaBaseActive(variables) ? Optional.empty() : conda)
        .or(() -> project.flatMap(ProjectEnvironment::around))
        .or(() -> conda);
  }

  /** Conda activates "base" in every shell, so that says less than a project's environment. */
  static boolean isCondaBaseActive(Map<String, String> variables) {
    return "base".equals(variables.get("CONDA_DEFAULT_ENV"));
  }

  /** The interpreter that a user means by a program's name, its path or an environment's folder. */
  static Optional<Path> interpreterNamed(String name) {
    SearchPath search = SearchPath.of(System.getenv(), "PATH");
    return SearchPath.parse(name)
        .filter(Files::isDirectory)
        .flatMap(folder -> search.interpreterIn(folder.toAbsolutePath()))
        .or(() -> search.find(name));
  }

  private static Optional<PythonEnvironment> active(Map<String, String> variables, String name) {
    SearchPath search = SearchPath.of(variables);
    return SearchPath.parse(variables.getOrDefault(name, ""))
        .filter(Path::isAbsolute)
        .flatMap(folder -> search.interpreterIn(folder).map(python -> new Active(folder, python)));
  }
}
