package dotrank.bench;

import java.util.ArrayList;
import java.util.List;

/** Measurements of one thing. Every figure of none is NaN. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  double median() {
    return percentile(50);
  }

  double mean() {
    return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  double first() {
    return values.isEmpty() ? Double.NaN : values.get(0);
  }

  /** By nearest rank. */
  double percentile(double percent) {
    List<Double> sorted = values.stream().sorted().toList();
    return sorted.isEmpty()
        ? Double.NaN
        : sorted.get(Math.max(0, (int) Math.ceil(percent / 100 * sorted.size()) - 1));
  }
}
