package dotrank.server.eval;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.python.PythonEnvironment;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How dots are labelled.
 *
 * @param analyzer without one, every list is empty
 * @param jobs how many of its processes run at once
 */
public record AnalyzerSetup(Optional<Analyzer> analyzer, Optional<Path> python, int jobs) {
  /** As reports and stored examples give it. */
  String name() {
    return analyzer.map(Analyzer::name).orElse("none");
  }

  /** The environment that a project gets, unless {@link #python} overrides it. */
  Optional<PythonEnvironment> environmentOf(Path project) {
    return python.isPresent()
        ? Optional.empty()
        : PythonEnvironment.find(Optional.of(project), System.getenv());
  }
}
