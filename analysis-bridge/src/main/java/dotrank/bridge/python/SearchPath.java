package dotrank.bridge.python;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Looks programs up as a shell does, but never in a relative folder: an editor starts dotrank in
 * the project, and a program found there must not run.
 *
 * @param suffixes what a program's file name may end in, best first
 */
public record SearchPath(List<Path> folders, List<String> suffixes) {
  public static SearchPath forAnalyzers(Map<String, String> environment) {
    return of(environment, "DOTRANK_ANALYZER_PATH", "PATH");
  }

  /** Where pipx and uv install. An editor started from the desktop often lacks it on its PATH. */
  public static SearchPath ofUser(Map<String, String> environment) {
    SearchPath homes = of(environment, "HOME", "USERPROFILE");
    return new SearchPath(
        homes.folders.stream().map(home -> home.resolve(".local/bin")).toList(), homes.suffixes);
  }

  /** The folders that these variables list. */
  public static SearchPath of(Map<String, String> environment, String... variables) {
    List<Path> folders = new ArrayList<>();
    for (String variable : variables) {
      for (String entry : valueOf(environment, variable).split(File.pathSeparator, -1)) {
        parse(entry).filter(Path::isAbsolute).ifPresent(folders::add);
      }
    }
    // On Windows, npm puts a shell script with the bare name beside the .cmd file that can be run.
    String extensions = valueOf(environment, "PATHEXT");
    List<String> suffixes = new ArrayList<>(List.of(extensions.split(";", -1)));
    suffixes.removeIf(String::isEmpty);
    suffixes.add("");
    return new SearchPath(folders, suffixes);
  }

  /** A program by its name or, if that holds a separator, by its path. */
  public Optional<Path> find(String program) {
    return findAll(program).findFirst();
  }

  Stream<Path> findAll(String program) {
    boolean isPath = program.contains("/") || program.contains(File.separator);
    List<Path> places = isPath ? List.of(Path.of("").toAbsolutePath()) : folders;
    return places.stream().flatMap(folder -> findIn(folder, program).stream());
  }

  Optional<Path> findIn(Path folder, String program) {
    return suffixes.stream()
        .flatMap(suffix -> parse(program + suffix).stream())
        .map(folder::resolve)
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** The Python interpreters in these folders, in the order in which analyzers try them. */
  public Stream<Path> interpreters() {
    return Stream.of("python3", "python").flatMap(this::findAll);
  }

  /** The interpreter of the environment that has this folder. */
  public Optional<Path> interpreterIn(Path environment) {
    return Stream.of("bin/python", "bin/python3", "Scripts/python", "python")
        .flatMap(program -> findIn(environment, program).stream())
        .findFirst();
  }

  /** The interpreter beside an installed script, which runs it; else the first in these folders. */
  public Optional<Path> interpreterOfScript(Path script) {
    // pipx and uv link a script from its environment, but an interpreter is itself a link.
    boolean isInterpreter = String.valueOf(script.getFileName()).startsWith("python");
    Path installed = isInterpreter ? script : ProjectEnvironment.realPath(script);
    var beside = new SearchPath(List.of(installed.resolveSibling(".").normalize()), suffixes);
    return Stream.concat(beside.interpreters(), interpreters()).findFirst();
  }

  /** Windows spells it "Path". */
  public static String keyOf(Map<String, String> environment, String variable) {
    return environment.containsKey(variable)
        ? variable
        : environment.keySet().stream()
            .filter(variable::equalsIgnoreCase)
            .findFirst()
            .orElse(variable);
  }

  /** Empty if it is blank, or no path on this system. */
  public static Optional<Path> parse(String path) {
    try {
      return path.isBlank() ? Optional.empty() : Optional.of(Path.of(path));
    } catch (InvalidPathException unusable) {
      return Optional.empty();
    }
  }

  private static String valueOf(Map<String, String> environment, String variable) {
    return environment.getOrDefault(keyOf(environment, variable), "");
  }
}
