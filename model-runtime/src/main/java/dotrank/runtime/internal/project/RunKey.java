package dotrank.runtime.internal.project;

import dotrank.runtime.internal.parser.Facet;

/**
 * What the index files a <em>run</em> under: some adjacent words that one file has to say on one
 * subject. A key has {@link #BITS} bits, of which the top two tell the kind of subject.
 */
final class RunKey {
  static final int BITS = Integer.SIZE + 2;

  /** Its run is the file's {@link FileNames}: their number, and then two in each word. */
  static final long NAMES = 2L << Integer.SIZE;

  private static final long FACETS = 1L << Integer.SIZE;
  private static final long MENTIONS = 3L << Integer.SIZE;

  private RunKey() {}

  /** Its run is the member's first occurrences, packed. */
  static long ofMember(int name) {
    return Integer.toUnsignedLong(name);
  }

  /** Its run has a word for each member that occurs with this value: its hash above its count. */
  static long ofFacet(Facet facet, char value) {
    return FACETS | (long) facet.slot() << Character.SIZE | value;
  }

  /**
   * Its run has a {@link PackedMention} for each word at this value of a key, or at a few others.
   */
  static long ofMentions(int bucket) {
    return MENTIONS | bucket;
  }

  static boolean isMember(long key) {
    return key < FACETS;
  }
}
