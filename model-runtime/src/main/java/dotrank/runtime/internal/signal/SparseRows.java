package dotrank.runtime.internal.signal;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The candidates of which something is known, each with its row in the list. Most candidates of a
 * long list occur nowhere, and their signals stay 0 at no cost.
 */
public final class SparseRows<T> {
  private final int[] rows;
  private final Object[] values;
  private int size;

  /** Keeps the rows, from 0 up to the height, for which there is a value. */
  public SparseRows(int height, IntFunction<@Nullable T> valueOf) {
    rows = new int[height];
    values = new Object[height];
    for (int row = 0; row < height; row++) {
      T value = valueOf.apply(row);
      if (value != null) {
        rows[size] = row;
        values[size++] = value;
      }
    }
  }

  public int size() {
    return size;
  }

  int row(int i) {
    return rows[i];
  }

  @SuppressWarnings("unchecked") // Only the constructor stores, and only a T.
  public T value(int i) {
    return (T) values[i];
  }
}
