package dotrank.bridge.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A virtual or conda environment in a project. It may have come with a cloned repository, so all
 * that is known of it is read from its files.
 */
public record ProjectEnvironment(Path folder) implements PythonEnvironment {
  private static final List<String> NAMES = List.of(".venv", "venv", "env", ".conda");
  private static final String CONFIG = "pyvenv.cfg";
  private static final Pattern MINOR_VERSION = Pattern.compile("\\d+\\.\\d+");

  /** A real pyvenv.cfg has a few hundred bytes; the limit only guards against a hostile one. */
  private static final int MAX_CONFIG_BYTES = 1 << 16;

  /** The nearest in this folder or above it in the same repository, as in a uv workspace. */
  public static Optional<ProjectEnvironment> around(Path project) {
    Path top = repositoryOf(project);
    return andParents(project)
        .takeWhile(folder -> folder.startsWith(top))
        .flatMap(folder -> NAMES.stream().map(folder::resolve))
        .map(ProjectEnvironment::new)
        .filter(found -> found.isVirtual() || Files.isDirectory(found.folder.resolve("conda-meta")))
        .findFirst();
  }

  /** False for a conda environment. */
  public boolean isVirtual() {
    return Files.isRegularFile(folder.resolve(CONFIG));
  }

  /** Whether it has lost its packages' folder, or the Python that it was made from. */
  public boolean isStale() {
    return sitePackages().isEmpty() || (isVirtual() && home().filter(Files::isDirectory).isEmpty());
  }

  /** Its {@code site-packages} folders. An upgrade in place leaves one of the old version too. */
  public List<Path> sitePackages() {
    String current = "python" + declaredVersion().orElse("");
    Stream<Path> libraries =
        Files.isDirectory(folder.resolve("lib").resolve(current))
            ? Stream.of(folder.resolve("lib").resolve(current), folder.resolve("lib64/" + current))
            : Stream.concat(list(folder.resolve("lib")).stream(), Stream.of(folder.resolve("Lib")));
    // Conda links python3.1 to python3.1X, and venv links lib64 to lib.
    return libraries
        .filter(library -> !Files.isSymbolicLink(library))
        .filter(library -> !Files.isSymbolicLink(library.resolveSibling(".").normalize()))
        .map(library -> library.resolve("site-packages"))
        .filter(Files::isDirectory)
        .toList();
  }

  /** Such as "3.13". */
  Optional<String> version() {
    return declaredVersion()
        .or(
            () ->
                sitePackages().stream()
                    .flatMap(site -> minorVersionIn(folder.relativize(site).toString()).stream())
                    .findFirst());
  }

  /** The folder of the interpreter that it was made from. It may hold other versions too. */
  Optional<Path> home() {
    return setting("home").flatMap(SearchPath::parse).filter(Path::isAbsolute);
  }

  boolean includesSystemPackages() {
    return setting("include-system-site-packages").filter("true"::equalsIgnoreCase).isPresent();
  }

  /** Whether a program may have come with the project, wherever its links lead. */
  boolean mayHaveBrought(Path program) {
    Path project = repositoryOf(Objects.requireNonNull(folder.getParent()));
    return liesIn(program, project) || holds(program);
  }

  /** Whether a program belongs to this environment. */
  public boolean holds(Path program) {
    return liesIn(program, folder);
  }

  /** A link in the folder counts as inside: Python would take up the environment around it. */
  private static boolean liesIn(Path program, Path folder) {
    Path real = realPath(folder);
    return realPath(program).startsWith(real)
        || realPath(program.resolveSibling(".")).startsWith(real);
  }

  static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.normalize();
    }
  }

  /** venv writes the first key, and uv and virtualenv the second. */
  private Optional<String> declaredVersion() {
    return setting("version")
        .or(() -> setting("version_info"))
        .flatMap(ProjectEnvironment::minorVersionIn);
  }

  private static Optional<String> minorVersionIn(String text) {
    return MINOR_VERSION.matcher(text).results().map(MatchResult::group).findFirst();
  }

  private Optional<String> setting(String key) {
    if (!isVirtual()) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(folder.resolve(CONFIG))) {
      return new String(in.readNBytes(MAX_CONFIG_BYTES), UTF_8)
          .lines()
          .map(line -> line.split("=", 2))
          .filter(entry -> entry.length == 2 && entry[0].strip().equals(key))
          .map(entry -> entry[1].strip())
          .findFirst();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** The folder itself if it is in none. A home folder under git is no project's repository. */
  private static Path repositoryOf(Path project) {
    Path home = Path.of(System.getProperty("user.home"));
    return andParents(project)
        .takeWhile(folder -> !folder.equals(home))
        .filter(folder -> Files.exists(folder.resolve(".git")))
        .findFirst()
        .orElse(project);
  }

  private static Stream<Path> andParents(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent);
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException absentOrUnreadable) {
      return List.of();
    }
  }
}
