package dotrank.runtime.internal.signal;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** Writes one signal's column of a {@link SignalMatrix}, with one method for each scale. */
final class SignalColumn {
  private final byte[] values;
  private final int width;
  private int column;

  // Working space, shared by all columns so that a completion makes little garbage.
  private final double[] weights;
  private final int[] keys;
  private final int[] sortedKeys;

  SignalColumn(byte[] values, int height, int width) {
    this.values = values;
    this.width = width;
    this.weights = new double[height];
    this.keys = new int[height];
    this.sortedKeys = new int[height];
  }

  SignalColumn moveTo(int next) {
    column = next;
    return this;
  }

  void fill(byte value) {
    for (int cell = column; value != 0 && cell < values.length; cell += width) {
      values[cell] = value;
    }
  }

  <T> void flags(SparseRows<T> rows, Predicate<T> holds) {
    for (int i = 0; i < rows.size(); i++) {
      values[rows.row(i) * width + column] = SignalScale.ofFlag(holds.test(rows.value(i)));
    }
  }

  <T> void amounts(SparseRows<T> rows, ToDoubleFunction<T> amount) {
    for (int i = 0; i < rows.size(); i++) {
      values[rows.row(i) * width + column] =
          SignalScale.ofAmount(amount.applyAsDouble(rows.value(i)));
    }
  }

  <T> void counts(SparseRows<T> rows, ToIntFunction<T> count) {
    for (int i = 0; i < rows.size(); i++) {
      values[rows.row(i) * width + column] = SignalScale.ofCount(count.applyAsInt(rows.value(i)));
    }
  }

  <T> void distances(SparseRows<T> rows, ToIntFunction<T> distance) {
    for (int i = 0; i < rows.size(); i++) {
      values[rows.row(i) * width + column] =
          SignalScale.ofDistance(distance.applyAsInt(rows.value(i)));
    }
  }

  <T> void shares(SparseRows<T> rows, ToDoubleFunction<T> weight) {
    double total = 0;
    for (int i = 0; i < rows.size(); i++) {
      weights[i] = weight.applyAsDouble(rows.value(i));
      total += weights[i];
    }
    for (int i = 0; i < rows.size(); i++) {
      if (weights[i] > 0) {
        values[rows.row(i) * width + column] = SignalScale.ofShare(weights[i] / total);
      }
    }
  }

  /** A rank is how many candidates have a lower key. One with a negative key has no rank. */
  <T> void ranks(SparseRows<T> rows, ToIntFunction<T> key) {
    int ranked = 0;
    for (int i = 0; i < rows.size(); i++) {
      keys[i] = key.applyAsInt(rows.value(i));
      if (keys[i] >= 0) {
        sortedKeys[ranked++] = 2 * keys[i];
      }
    }
    Arrays.sort(sortedKeys, 0, ranked);
    for (int i = 0; i < rows.size(); i++) {
      if (keys[i] >= 0) {
        // The keys were doubled, so an odd number is never found, and the search tells where the
        // equal keys begin.
        int rank = -Arrays.binarySearch(sortedKeys, 0, ranked, 2 * keys[i] - 1) - 1;
        values[rows.row(i) * width + column] = SignalScale.ofDistance(rank);
      }
    }
  }
}
