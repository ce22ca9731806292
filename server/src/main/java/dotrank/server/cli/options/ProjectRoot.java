package dotrank.server.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the project that a folder belongs to. */
public final class ProjectRoot {
  private static final List<String> MARKERS =
      List.of(
          ".git",
          ".hg",
          "pyproject.toml",
          "setup.py",
          "setup.cfg",
          "requirements.txt",
          "Pipfile",
          "pyrightconfig.json",
          ".venv",
          "venv");

  private ProjectRoot() {}

  /** The nearest folder with a marker. A home folder is no project, even if it is under git. */
  public static Optional<Path> around(Path folder) {
    Path home = Path.of(System.getProperty("user.home"));
    return Stream.iterate(folder.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
        .takeWhile(candidate -> !candidate.equals(home) && candidate.getParent() != null)
        .filter(candidate -> MARKERS.stream().map(candidate::resolve).anyMatch(Files::exists))
        .findFirst();
  }

  /** The folder that {@code --root} names. */
  public static Path given(Path root) {
    if (!Files.isDirectory(root)) {
      throw new CommandFailure("there is no folder " + root + "; give --root the project's folder");
    }
    return root.toAbsolutePath().normalize();
  }
}
