package dotrank.runtime.internal.index;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Where each name occurs in a sequence, as rows sorted by the name's hash and then by place. */
public final class Occurrences {
  private final long[] rows;

  /** Covers the places below {@code count} that are included. */
  public Occurrences(int count, IntPredicate included, IntUnaryOperator nameAt) {
    long[] found = new long[count];
    int size = 0;
    for (int place = 0; place < count; place++) {
      if (included.test(place)) {
        found[size++] = (long) nameAt.applyAsInt(place) << Integer.SIZE | place;
      }
    }
    rows = Arrays.copyOf(found, size);
    Arrays.sort(rows);
  }

  /** The first row of this name at or after the place, or where such a row would stand. */
  public int rowFrom(int name, int place) {
    int row = Arrays.binarySearch(rows, (long) name << Integer.SIZE | place);
    return row < 0 ? -row - 1 : row;
  }

  public int size() {
    return rows.length;
  }

  public int name(int row) {
    return (int) (rows[row] >> Integer.SIZE);
  }

  public int place(int row) {
    return (int) rows[row];
  }
}
