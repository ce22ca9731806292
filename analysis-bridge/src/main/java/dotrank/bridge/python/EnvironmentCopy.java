package dotrank.bridge.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Gives a copy of a project the packages of the project's environment. A link would not do: some
 * analyzers would run its interpreter, and an editable install would lead back to the original.
 */
public final class EnvironmentCopy {
  private EnvironmentCopy() {}

  /**
   * Makes a virtual environment from a Python outside the project, with the original's packages on
   * its path and none of their start-up code.
   *
   * @param relocate gives the place in the copy of a folder that an editable install names
   */
  public static void create(ProjectEnvironment original, Path folder, UnaryOperator<Path> relocate)
      throws IOException {
    Path base =
        ProxyEnvironments.baseInterpreter(original, SearchPath.of(System.getenv(), "PATH"))
            .orElseThrow(() -> new IOException("there is no Python outside the project"));
    Path site;
    try {
      site = ProxyEnvironments.createVenv(base, folder, original.includesSystemPackages());
    } catch (InterpreterException e) {
      throw new IOException(e.getMessage(), e);
    }
    // Python imports the first of each that it finds on its path.
    Files.writeString(site.resolve("sitecustomize.py"), "");
    Files.writeString(site.resolve("usercustomize.py"), "");
    List<Path> searched = new ArrayList<>();
    for (Path packages : original.sitePackages()) {
      // Under its real path, pyrefly would find the original's settings above it, and obey them.
      Path link = Files.createSymbolicLink(folder.resolve("packages" + searched.size()), packages);
      searched.add(link);
      for (Path editable : editableInstalls(packages)) {
        Path real = ProjectEnvironment.realPath(packages);
        searched.add(
            editable.startsWith(real)
                ? link.resolve(real.relativize(editable))
                : relocate.apply(editable));
      }
    }
    // A line break in a folder's name would start a line of code.
    Files.write(
        site.resolve("original.pth"),
        searched.stream().map(Path::toString).filter(path -> path.lines().count() == 1).toList());
  }

  /** The folders that {@code .pth} files name. Their lines of code name none, and so drop out. */
  private static List<Path> editableInstalls(Path site) throws IOException {
    List<Path> folders = new ArrayList<>();
    try (Stream<Path> entries = Files.list(site)) {
      for (Path file : entries.sorted().toList()) {
        if (file.toString().endsWith(".pth") && Files.isRegularFile(file)) {
          new String(Files.readAllBytes(file), UTF_8)
              .lines()
              .filter(line -> !line.isBlank())
              .flatMap(line -> SearchPath.parse(line.strip()).stream())
              .map(site::resolve)
              .filter(Files::isDirectory)
              .map(ProjectEnvironment::realPath)
              .forEach(folders::add);
        }
      }
    }
    return folders;
  }
}
