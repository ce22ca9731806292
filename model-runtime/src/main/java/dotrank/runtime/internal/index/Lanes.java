package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;

/**
 * One 16-bit value for each facet, four to a word, so that four are compared or counted at once.
 */
final class Lanes {
  private static final int IN_A_WORD = Long.SIZE / Character.SIZE;
  static final int WORDS = (Facet.COUNT + IN_A_WORD - 1) / IN_A_WORD;

  private static final long LOW_BITS = 0x7FFF_7FFF_7FFF_7FFFL;

  private Lanes() {}

  static void pack(char[] facets, long[] words, int start) {
    for (int slot = 0; slot < facets.length; slot++) {
      words[start + slot / IN_A_WORD] |= (long) facets[slot] << shift(slot);
    }
  }

  static char get(long[] words, int start, Facet facet) {
    return (char) (words[start + facet.slot() / IN_A_WORD] >>> shift(facet.slot()));
  }

  /** 1 in each lane where the two are equal, and 0 in the others. */
  static long equal(long some, long others) {
    long difference = some ^ others;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS) >>> (Character.SIZE - 1);
  }

  private static int shift(int slot) {
    return slot % IN_A_WORD * Character.SIZE;
  }
}
