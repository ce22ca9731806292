package dotrank.bridge.analyzer;

import dotrank.bridge.analyzer.AnalyzerProfile.Behavior;
import dotrank.bridge.python.ProjectEnvironment;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.bridge.python.SearchPath;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Which environment an analyzer gets for a project when nobody names one, and how it gets there.
 * Whatever an analyzer finds by itself it is not told, because a setting would override what it
 * finds for other folders and what its configuration files say.
 */
public record EnvironmentSupport(PythonEnvironment environment, EnvironmentSupport.Route route) {
  /** How an environment reaches the analyzer. */
  public enum Route {
    /** It does not: the analyzer is unknown, or would refuse the environment as stale. */
    NONE,
    /** The analyzer finds it. */
    FOUND_BY_ANALYZER,
    /** dotrank names the active environment's interpreter. */
    INTERPRETER,
    /** dotrank names the environment's folder, which the analyzer only reads. */
    FOLDER,
    /** dotrank names the interpreter of a proxy environment. */
    PROXY
  }

  /** Empty if there is no environment. It reads files, and runs nothing. */
  public static Optional<EnvironmentSupport> of(
      Analyzer analyzer, Optional<Path> project, Map<String, String> variables) {
    Optional<PythonEnvironment> preferred =
        project
            .filter(folder -> analyzer.profile().has(Behavior.PREFERS_PROJECT_ENVIRONMENT))
            .flatMap(
                folder ->
                    ProjectEnvironment.around(folder)
                        .filter(own -> discovers(analyzer.profile(), own, folder)));
    return preferred
        .or(() -> PythonEnvironment.find(project, variables))
        .map(found -> new EnvironmentSupport(found, route(analyzer, found, project, variables)));
  }

  /** The interpreter that an analyzer uses if it finds no environment and is told of none. */
  static Optional<Path> defaultInterpreter(Analyzer analyzer, SearchPath search) {
    return analyzer.profile().has(Behavior.DEFAULTS_TO_OWN_INTERPRETER)
        ? search.interpreterOfScript(Path.of(analyzer.command().get(0)))
        : search.interpreters().findFirst();
  }

  private static Route route(
      Analyzer analyzer,
      PythonEnvironment environment,
      Optional<Path> project,
      Map<String, String> variables) {
    AnalyzerProfile profile = analyzer.profile();
    if (!profile.isKnown()) {
      return Route.NONE;
    }
    if (!(environment instanceof ProjectEnvironment own)) {
      return profile.has(Behavior.FINDS_ACTIVE_ENVIRONMENT)
          ? Route.FOUND_BY_ANALYZER
          : Route.INTERPRETER;
    }
    boolean hiddenByConda =
        profile.has(Behavior.PREFERS_CONDA_BASE) && PythonEnvironment.isCondaBaseActive(variables);
    if (discovers(profile, own, project.orElseThrow()) && !hiddenByConda) {
      return Route.FOUND_BY_ANALYZER;
    }
    if (!profile.environmentSettings().isEmpty()) {
      return own.isStale() ? Route.NONE : Route.FOLDER;
    }
    SearchPath search = SearchPath.of(variables, "PATH");
    return defaultInterpreter(analyzer, search).filter(own::holds).isPresent()
        ? Route.FOUND_BY_ANALYZER
        : Route.PROXY;
  }

  private static boolean discovers(AnalyzerProfile profile, ProjectEnvironment own, Path project) {
    return own.isVirtual()
        && profile.environmentNames().stream().anyMatch(own.folder()::endsWith)
        && (project.equals(own.folder().getParent())
            || profile.has(Behavior.SEARCHES_PARENT_FOLDERS));
  }
}
