package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Setting;

/** A question together with its candidates. */
public final class Comparison {
  final Question question;
  private final long[] listed = new long[(Character.MAX_VALUE + 1) / Long.SIZE];

  /** {@code candidates} are the hashes of their names. */
  public Comparison(Question question, int[] candidates) {
    this.question = question;
    for (int candidate : candidates) {
      char value = Setting.valueOf(candidate);
      listed[value / Long.SIZE] |= 1L << value;
    }
  }

  /** 1 if this value of a facet names a candidate, else 0. */
  int listed(char value) {
    return (int) (listed[value >>> 6] >>> value) & 1;
  }
}
