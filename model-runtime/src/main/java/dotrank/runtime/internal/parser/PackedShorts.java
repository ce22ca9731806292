package dotrank.runtime.internal.parser;

/**
 * Unsigned 16-bit values packed four to a {@code long}, each in a <em>lane</em>, so that four are
 * compared or counted by one instruction. A completion compares every facet of thousands of
 * occurrences, and the quick compiler that the server runs on vectorises nothing by itself.
 */
public final class PackedShorts {
  public static final int IN_A_WORD = Long.SIZE / Character.SIZE;

  /** How many words hold one value for each facet. */
  public static final int WORDS = (Facet.COUNT + IN_A_WORD - 1) / IN_A_WORD;

  /** All but the top bit of each lane. */
  private static final long LOW_BITS = 0x7FFF_7FFF_7FFF_7FFFL;

  private static final long ONE_IN_EACH_LANE = 0x0001_0001_0001_0001L;

  private PackedShorts() {}

  static void set(long[] words, Facet facet, char value) {
    int word = facet.slot() / IN_A_WORD;
    int shift = facet.slot() % IN_A_WORD * Character.SIZE;
    words[word] = (words[word] & ~((long) Character.MAX_VALUE << shift)) | (long) value << shift;
  }

  public static char get(long[] words, int start, Facet facet) {
    int slot = facet.slot();
    return at(words[start + slot / IN_A_WORD], slot);
  }

  /** A slot's value in the word that holds it. Java shifts modulo 64, so no remainder is needed. */
  public static char at(long word, int slot) {
    return (char) (word >>> (slot * Character.SIZE));
  }

  /**
   * The lowest four bits, one in each lane. The product holds copies of them 15 bits apart, which
   * brings bit k to the bottom of lane k, and the mask drops the rest.
   */
  public static long spread(int bits) {
    return ((bits & 0xF) * 0x0000_2000_4000_8001L) & ONE_IN_EACH_LANE;
  }

  /**
   * 1 in each lane where the two are equal, and 0 in the others. Adding 0x7FFF to a lane's low bits
   * sets its top bit unless they are all 0, and never carries into the next lane. So after the two
   * ors, only a lane without any difference has its top bit clear.
   */
  public static long equal(long some, long others) {
    long difference = some ^ others;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS) >>> (Character.SIZE - 1);
  }

  /**
   * The sum of a word's four lanes, if it fits in one. The product adds them up in the top lane.
   */
  public static int sum(long word) {
    return (int) ((word * ONE_IN_EACH_LANE) >>> (Long.SIZE - Character.SIZE));
  }
}
