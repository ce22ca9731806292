package dotrank.server.cli.options;

import dotrank.bridge.python.SearchPath;
import dotrank.runtime.Project;
import dotrank.server.install.Installation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Where the language model is kept, and the index of a large project between starts. */
public final class CacheFolder {
  private static final String VARIABLE = "DOTRANK_INDEX_CACHE";

  private CacheFolder() {}

  public static Project startProject() {
    return in(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home"))
        .map(Project::start)
        .orElseGet(Project::start);
  }

  /**
   * Empty if the variable says {@code off}, or anything else but a full path: a relative one would
   * lie in the project.
   */
  static Optional<Path> in(Map<String, String> variables, String system, String accountHome) {
    String chosen = variables.getOrDefault(VARIABLE, "");
    if (!chosen.isEmpty()) {
      return absolute(chosen);
    }
    return own(variables, system, accountHome).map(cache -> cache.resolve("index"));
  }

  /**
   * Where {@code dotrank lm} works.
   *
   * @throws CommandFailure if the user has no home
   */
  public static Installation languageModels() {
    return own(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home"))
        .map(cache -> new Installation(cache.resolve("lm")))
        .orElseThrow(
            () -> new CommandFailure("there is no cache folder; set HOME or XDG_CACHE_HOME"));
  }

  private static Optional<Path> own(
      Map<String, String> variables, String system, String accountHome) {
    boolean windows = system.startsWith("Windows");
    String usual = system.startsWith("Mac") ? "Library/Caches" : ".cache";
    return absolute(variables.getOrDefault(windows ? "LOCALAPPDATA" : "XDG_CACHE_HOME", ""))
        .or(
            () ->
                absolute(variables.getOrDefault("HOME", accountHome)).map(it -> it.resolve(usual)))
        .map(cache -> cache.resolve("dotrank"));
  }

  private static Optional<Path> absolute(String path) {
    return SearchPath.parse(path).filter(Path::isAbsolute);
  }
}
