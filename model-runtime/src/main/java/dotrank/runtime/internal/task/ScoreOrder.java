package dotrank.runtime.internal.task;

import java.util.Arrays;

/** Sorts by score without an object for each. */
public final class ScoreOrder {
  private ScoreOrder() {}

  /** The indexes by falling score, and by index among equals. */
  public static int[] bestFirst(float[] scores) {
    // A score in the upper half and an index in the lower sort together.
    long[] keys = new long[scores.length];
    for (int index = 0; index < scores.length; index++) {
      int bits = Float.floatToIntBits(-scores[index]);
      // Floats order as their bits do, except that negative ones run backwards.
      keys[index] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | index;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }
}
