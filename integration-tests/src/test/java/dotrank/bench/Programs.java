package dotrank.bench;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The commands that are measured. */
final class Programs {
  static final Path CHECKOUT = Path.of(System.getProperty("dotrank.checkout"));
  static final String PYTHON = CHECKOUT.resolve(".tools/tests/bin/python").toString();

  /** The environment whose packages the analyzers see. */
  static final String PACKAGES = System.getProperty("dotrank.packages");

  /** An analyzer that answers at once, with the list that it was given. */
  static final List<String> INSTANT =
      List.of(
          PYTHON,
          CHECKOUT.resolve("integration-tests/src/test/python/scripted_analyzer.py").toString(),
          "forgetful");

  private Programs() {}

  static List<String> analyzer(String name) throws AnalyzerException {
    return Analyzer.named(name).command();
  }

  static List<String> wrapped(List<String> analyzer) {
    return wrappedBy("dotrank.command", analyzer);
  }

  static List<String> wrappedByReleased(List<String> analyzer) {
    return wrappedBy("dotrank.released", analyzer);
  }

  private static List<String> wrappedBy(String property, List<String> analyzer) {
    return Stream.concat(Stream.of(System.getProperty(property), "--"), analyzer.stream()).toList();
  }
}
