package dotrank.server.batch;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.python.InstalledPackages;
import dotrank.bridge.python.PythonEnvironment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * How dots are labelled.
 *
 * @param analyzer without one, every list is empty
 * @param jobs how many of its processes run at once
 */
public record AnalyzerSetup(Optional<Analyzer> analyzer, Optional<Path> python, int jobs) {
  /** Long enough for an analyzer's first answer in a large project. */
  public static final Duration TIMEOUT = Duration.ofMinutes(2);

  /** One file can crash an analyzer. This many in a row mean that it does not work at all. */
  public static final int MOST_FAILURES_IN_A_ROW = 5;

  /** As reports and stored examples give it. */
  public String name() {
    return analyzer.map(Analyzer::name).orElse("none");
  }

  /** The packages that the analyzer sees for a project. */
  public InstalledPackages packagesOf(Path project) {
    return new InstalledPackages(python, Optional.of(project)).awaited();
  }

  /** The environment that a project gets, unless {@link #python} overrides it. */
  public Optional<PythonEnvironment> environmentOf(Path project) {
    return python.isPresent()
        ? Optional.empty()
        : PythonEnvironment.find(Optional.of(project), System.getenv());
  }
}
