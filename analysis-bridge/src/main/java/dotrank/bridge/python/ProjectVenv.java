package dotrank.bridge.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Learns from files alone what a project's virtual environment holds. */
final class ProjectVenv {
  private static final String MARKER = "pyvenv.cfg";
  private static final int MAX_FILE_BYTES = 1 << 16;

  /** It need not exist. Given no path at all, basedpyright would run the project's interpreter. */
  private static final String LAST_RESORT = "/usr/bin/python3";

  private ProjectVenv() {}

  static Optional<PythonEnvironment> in(Path root, Map<String, String> variables) {
    return Stream.of(".venv", "venv")
        .map(root::resolve)
        .filter(folder -> Files.isRegularFile(folder.resolve(MARKER)))
        .findFirst()
        .map(
            folder ->
                new PythonEnvironment.InProject(
                    folder, packages(folder), standIn(root, folder, variables)));
  }

  private static List<Path> packages(Path venv) {
    return Stream.concat(list(venv.resolve("lib")).stream(), Stream.of(venv.resolve("Lib")))
        .map(folder -> folder.resolve("site-packages"))
        .filter(Files::isDirectory)
        .flatMap(site -> Stream.concat(Stream.of(site), editableInstalls(site)))
        .distinct()
        .toList();
  }

  /** The folders that {@code .pth} files name. Their lines of code name none, and so drop out. */
  private static Stream<Path> editableInstalls(Path site) {
    return list(site).stream()
        .filter(file -> file.toString().endsWith(".pth"))
        .flatMap(ProjectVenv::lines)
        .flatMap(line -> SearchPath.parse(line.strip()).stream())
        .map(path -> site.resolve(path).normalize())
        .filter(Files::isDirectory);
  }

  /**
   * The interpreter that the environment was made from has the right version. But the file that
   * names it is the project's, so it counts only if it lies outside the project's repository.
   */
  private static String standIn(Path root, Path venv, Map<String, String> variables) {
    SearchPath search = SearchPath.of(variables, "PATH");
    List<String> names = List.of("python3", "python");
    Stream<Path> base =
        lines(venv.resolve(MARKER))
            .map(line -> line.split("=", 2))
            .filter(entry -> entry.length == 2 && entry[0].strip().equals("home"))
            .flatMap(entry -> SearchPath.parse(entry[1].strip()).filter(Path::isAbsolute).stream())
            .flatMap(home -> names.stream().flatMap(name -> search.findIn(home, name).stream()))
            .filter(python -> isOutside(python, repositoryOf(root)));
    Stream<Path> onPath =
        names.stream().flatMap(search::findAll).filter(python -> isOutside(python, root));
    return Stream.concat(base, onPath).findFirst().map(Path::toString).orElse(LAST_RESORT);
  }

  private static Path repositoryOf(Path root) {
    return Stream.iterate(root, Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(".git")))
        .findFirst()
        .orElse(root);
  }

  /** A link in the folder counts as inside: Python would take up the environment around it. */
  private static boolean isOutside(Path program, Path folder) {
    try {
      Path real = folder.toRealPath();
      return !program.toRealPath().startsWith(real)
          && !program.resolveSibling(".").toRealPath().startsWith(real);
    } catch (IOException vanished) {
      return false;
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException absentOrUnreadable) {
      return List.of();
    }
  }

  private static Stream<String> lines(Path file) {
    if (!Files.isRegularFile(file)) {
      return Stream.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_FILE_BYTES), UTF_8).lines();
    } catch (IOException unreadable) {
      return Stream.empty();
    }
  }
}
