package dotrank.bench;

import java.util.Locale;

/** Runs one part of {@code integration-tests/benchmark}, and prints its tables as Markdown. */
public final class Benchmark {
  /** The share of the usual repetitions that are made. */
  static final double SIZE = Double.parseDouble(System.getProperty("dotrank.size", "1"));

  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    var workload = new Workload();
    try {
      switch (args[0]) {
        case "dots" -> ListCosts.withInstantAnalyzer(workload);
        case "letters" -> ListCosts.withTy(workload);
        case "start" -> ProcessCosts.start(workload);
        case "scale" -> ProcessCosts.scale(workload);
        case "release" -> ProcessCosts.indexingAgainstRelease(workload);
        case "memory" -> MemoryCosts.print(workload);
        case "analyzers" -> Comparison.print(workload);
        case "lines" -> LineCosts.print(workload);
        case "lm" -> TypingCosts.print(workload);
        default -> throw new IllegalArgumentException("no part is named " + args[0]);
      }
    } finally {
      // After a failure, none must stay behind to disturb the next part.
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }
  }

  static int sized(int repetitions) {
    return (int) Math.ceil(SIZE * repetitions);
  }

  static void header(String... titles) {
    System.out.println("\n| " + String.join(" | ", titles) + " |");
    System.out.println("|---|" + "--:|".repeat(titles.length - 1));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
