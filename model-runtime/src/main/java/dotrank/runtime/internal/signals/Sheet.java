package dotrank.runtime.internal.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Signals as named columns with one row for each candidate. Every value is an unsigned byte, in
 * training and in serving alike; 0 means "no evidence".
 */
public final class Sheet {
  private static final int SET = 32;
  private static final double STEPS_PER_DOUBLING = 12;
  private static final double LOG_2 = StrictMath.log(2);
  private static final byte[] SMALL_COUNTS = new byte[4096];

  static {
    for (int count = 0; count < SMALL_COUNTS.length; count++) {
      SMALL_COUNTS[count] = clamp(STEPS_PER_DOUBLING * log2(1 + count));
    }
  }

  private final int width;
  private final byte[] values;
  private final List<String> names;

  /** The rows that are written. */
  private final int[] rows;

  private final double[] weights;

  private Sheet(int width, byte[] values, List<String> names, int[] rows) {
    this.width = width;
    this.values = values;
    this.names = names;
    this.rows = rows;
    this.weights = new double[rows.length];
  }

  static Sheet blank(int height, int width) {
    int[] rows = new int[height];
    Arrays.setAll(rows, row -> row);
    return new Sheet(width, new byte[height * width], new ArrayList<>(width), rows);
  }

  /** The same sheet, for columns that are 0 in all other rows. Most rows of a long list are. */
  Sheet where(IntPredicate written) {
    int[] chosen = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      if (written.test(row)) {
        chosen[count++] = row;
      }
    }
    return new Sheet(width, values, names, Arrays.copyOf(chosen, count));
  }

  List<String> names() {
    return names;
  }

  public int value(int row, int column) {
    return Byte.toUnsignedInt(values[row * width + column]);
  }

  /** Every value, row by row. Not to be changed. */
  public byte[] values() {
    return values;
  }

  void flag(String name, IntPredicate holds) {
    int column = add(name);
    for (int row : rows) {
      values[row * width + column] = (byte) (holds.test(row) ? SET : 0);
    }
  }

  void flagForAll(String name, boolean holds) {
    fill(name, (byte) (holds ? SET : 0));
  }

  /** A quantity that is mostly between 0 and 2, as it is. */
  void amount(String name, IntToDoubleFunction amount) {
    int column = add(name);
    for (int row : rows) {
      values[row * width + column] = clamp(SET * amount.applyAsDouble(row));
    }
  }

  /** A count, as its logarithm. */
  void count(String name, IntUnaryOperator count) {
    int column = add(name);
    for (int row : rows) {
      values[row * width + column] = logarithm(count.applyAsInt(row));
    }
  }

  void countForAll(String name, int count) {
    fill(name, logarithm(count));
  }

  /** A distance, as a value that is highest at 0. A negative distance means never. */
  void nearness(String name, IntUnaryOperator distance) {
    int column = add(name);
    for (int row : rows) {
      int value = distance.applyAsInt(row);
      values[row * width + column] =
          value < 0 ? 0 : (byte) Math.max(4, 80 - Byte.toUnsignedInt(logarithm(value)) / 2);
    }
  }

  /** How many candidates have a lower key. One with a negative key stays out of the queue. */
  void queue(String name, IntUnaryOperator key) {
    int[] queue = new int[rows.length];
    int length = 0;
    for (int row : rows) {
      queue[length] = 2 * key.applyAsInt(row);
      length += queue[length] < 0 ? 0 : 1;
    }
    int end = length;
    Arrays.sort(queue, 0, end);
    nearness(
        name,
        row -> {
          int own = key.applyAsInt(row);
          // An odd number is never found, so the search tells where the equal keys begin.
          return own < 0 ? -1 : -Arrays.binarySearch(queue, 0, end, 2 * own - 1) - 1;
        });
  }

  /** The root of a candidate's share of the sum over all candidates. */
  void share(String name, IntToDoubleFunction weight) {
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      weights[i] = weight.applyAsDouble(rows[i]);
      total += weights[i];
    }
    int column = add(name);
    for (int i = 0; i < rows.length; i++) {
      if (weights[i] > 0) {
        values[rows[i] * width + column] = clamp(2 * SET * Math.sqrt(weights[i] / total));
      }
    }
  }

  static double log2(double value) {
    return StrictMath.log(value) / LOG_2;
  }

  private void fill(String name, byte value) {
    int column = add(name);
    for (int row : rows) {
      values[row * width + column] = value;
    }
  }

  private int add(String name) {
    names.add(name);
    return names.size() - 1;
  }

  private static byte logarithm(int count) {
    return count < SMALL_COUNTS.length
        ? SMALL_COUNTS[count]
        : clamp(STEPS_PER_DOUBLING * log2(1.0 + count));
  }

  private static byte clamp(double value) {
    return (byte) Math.min(255, (int) (value + 0.5));
  }
}
