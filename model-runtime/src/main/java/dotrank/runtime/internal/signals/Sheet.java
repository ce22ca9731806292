package dotrank.runtime.internal.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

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

  private final int rows;
  private final List<String> names = new ArrayList<>();
  private final List<byte[]> columns = new ArrayList<>();

  Sheet(int rows) {
    this.rows = rows;
  }

  public List<String> names() {
    return names;
  }

  public int value(int row, int column) {
    return Byte.toUnsignedInt(columns.get(column)[row]);
  }

  void flag(String name, IntPredicate holds) {
    byte[] column = add(name);
    for (int row = 0; row < rows; row++) {
      column[row] = (byte) (holds.test(row) ? SET : 0);
    }
  }

  /** A quantity that is mostly between 0 and 2, as it is. */
  void amount(String name, IntToDoubleFunction amount) {
    byte[] column = add(name);
    for (int row = 0; row < rows; row++) {
      column[row] = clamp(SET * amount.applyAsDouble(row));
    }
  }

  /** A count, as its logarithm. */
  void count(String name, IntUnaryOperator count) {
    byte[] column = add(name);
    for (int row = 0; row < rows; row++) {
      column[row] = logarithm(count.applyAsInt(row));
    }
  }

  /** A distance, as a value that is highest at 0. A negative distance means never. */
  void nearness(String name, IntUnaryOperator distance) {
    byte[] column = add(name);
    for (int row = 0; row < rows; row++) {
      int value = distance.applyAsInt(row);
      column[row] =
          value < 0 ? 0 : (byte) Math.max(4, 80 - Byte.toUnsignedInt(logarithm(value)) / 2);
    }
  }

  /** A candidate's place when all queue by a key. A negative key stays out of the queue. */
  void queue(String name, IntUnaryOperator key) {
    int[] queue = IntStream.range(0, rows).map(key).filter(value -> value >= 0).sorted().toArray();
    nearness(name, row -> Math.max(-1, Arrays.binarySearch(queue, key.applyAsInt(row))));
  }

  /** The root of a candidate's share of the sum over all candidates. */
  void share(String name, IntToDoubleFunction weight) {
    double[] weights = new double[rows];
    double total = 0;
    for (int row = 0; row < rows; row++) {
      weights[row] = weight.applyAsDouble(row);
      total += weights[row];
    }
    byte[] column = add(name);
    for (int row = 0; row < rows; row++) {
      column[row] = weights[row] == 0 ? 0 : clamp(2 * SET * Math.sqrt(weights[row] / total));
    }
  }

  static double log2(double value) {
    return StrictMath.log(value) / LOG_2;
  }

  private byte[] add(String name) {
    byte[] column = new byte[rows];
    names.add(name);
    columns.add(column);
    return column;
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
