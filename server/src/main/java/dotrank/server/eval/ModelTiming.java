package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Dot;
import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.server.batch.EvalException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one model costs.
 *
 * @param millis the median time to rank a dot
 */
public record ModelTiming(double millis, long heapBytes) {
  // A few seconds for each model, and enough for a steady median.
  private static final int DOTS = 200;
  private static final int ROUNDS = 5;

  private record TimedDot(Dot dot, List<AnalyzerItem> offered) {}

  /** Times the models in these folders on the same dots of the examples. */
  public static List<ModelTiming> of(List<Path> folders, Path examples)
      throws IOException, ModelException {
    List<TimedDot> dots = dotsIn(examples);
    List<Model> models = new ArrayList<>();
    try {
      // What the first model loads once for all is not its own.
      Model.load(folders.get(0)).close();
      long[] bytes = new long[folders.size()];
      for (int i = 0; i < bytes.length; i++) {
        long before = heapInUse();
        models.add(Model.load(folders.get(i)));
        bytes[i] = heapInUse() - before;
      }
      // Interleaved, so that warming up and a busy moment fall on all alike.
      double[][] medians = new double[models.size()][ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < medians.length; i++) {
          Model model = models.get(i);
          medians[i][round] = median(dots.stream().mapToDouble(d -> time(model, d)).toArray());
        }
      }
      return IntStream.range(0, bytes.length)
          .mapToObj(i -> new ModelTiming(median(medians[i]), bytes[i]))
          .toList();
    } finally {
      models.forEach(Model::close);
    }
  }

  private static List<TimedDot> dotsIn(Path examples) throws IOException {
    List<TimedDot> dots =
        StoredExamples.read(
                new ExampleFolder(examples), List.of(WordKind.MEMBERS), Integer.MAX_VALUE)
            .files()
            .stream()
            .flatMap(file -> file.replay().stream())
            .filter(labelled -> !labelled.offered().isEmpty())
            .limit(DOTS)
            .map(labelled -> new TimedDot(labelled.dot().toDot(), labelled.offered()))
            .toList();
    if (dots.isEmpty()) {
      throw new EvalException("the analyzer offered nothing in " + examples + "; name others");
    }
    return dots;
  }

  private static double time(Model model, TimedDot timed) {
    long start = System.nanoTime();
    model.prepare(timed.dot()).suggestWithoutGuesses(timed.offered());
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static long heapInUse() {
    // The serial collector leaves some dead objects in place, except at every fourth collection.
    long least = Long.MAX_VALUE;
    for (int collection = 0; collection < 4; collection++) {
      System.gc();
      least =
          Math.min(least, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
    return least;
  }
}
