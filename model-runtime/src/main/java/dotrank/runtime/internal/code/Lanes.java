package dotrank.runtime.internal.code;

/**
 * One 16-bit value for each facet, four to a word, so that four are compared or counted at once.
 */
public final class Lanes {
  public static final int IN_A_WORD = Long.SIZE / Character.SIZE;
  public static final int WORDS = (Facet.COUNT + IN_A_WORD - 1) / IN_A_WORD;

  private static final long LOW_BITS = 0x7FFF_7FFF_7FFF_7FFFL;

  private Lanes() {}

  static void set(long[] words, Facet facet, char value) {
    int word = facet.slot() / IN_A_WORD;
    words[word] &= ~((long) Character.MAX_VALUE << shift(facet));
    words[word] |= (long) value << shift(facet);
  }

  public static char get(long[] words, int start, Facet facet) {
    int slot = facet.slot();
    return at(words[start + slot / IN_A_WORD], slot);
  }

  /** A slot's value in the word that holds it. A shift counts modulo the size of a word. */
  public static char at(long word, int slot) {
    return (char) (word >>> (slot * Character.SIZE));
  }

  /** The lowest four bits, one in each lane. */
  public static long spread(int bits) {
    return ((bits & 0xF) * 0x0000_2000_4000_8001L) & 0x0001_0001_0001_0001L;
  }

  /** 1 in each lane where the two are equal, and 0 in the others. */
  public static long equal(long some, long others) {
    long difference = some ^ others;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS) >>> (Character.SIZE - 1);
  }

  /** The sum of a word's four lanes, if it fits in one. */
  public static int sum(long word) {
    return (int) ((word * 0x0001_0001_0001_0001L) >>> (Long.SIZE - Character.SIZE));
  }

  private static int shift(Facet facet) {
    return facet.slot() % IN_A_WORD * Character.SIZE;
  }
}
