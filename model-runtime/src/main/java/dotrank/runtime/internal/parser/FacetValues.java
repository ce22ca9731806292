package dotrank.runtime.internal.parser;

/** The facets of one dot or definition as 16-bit hashes, and bit sets of the names near it. */
public final class FacetValues {
  /** The value of a facet that does not apply. It matches nothing. */
  public static final char ABSENT = 0;

  final long[] packed = new long[PackedShorts.WORDS];
  private final long nearbyNames;
  private final long earlierMembers;

  FacetValues(long nearbyNames, long earlierMembers) {
    this.earlierMembers = earlierMembers;
    this.nearbyNames = nearbyNames;
  }

  void set(Facet facet, int hash) {
    PackedShorts.set(packed, facet, valueOf(hash));
  }

  /** What a facet holds for this hash: neither {@link #ABSENT} nor 0xFFFF, which is for queries. */
  public static char valueOf(int hash) {
    return (char) (1 + Integer.toUnsignedLong(hash) % (Character.MAX_VALUE - 1));
  }

  public char get(Facet facet) {
    return PackedShorts.get(packed, 0, facet);
  }

  public long nearbyNames() {
    return nearbyNames;
  }

  /** The last dozen or so members that the function used before this. */
  public long earlierMembers() {
    return earlierMembers;
  }

  /** The facets as a cursor asks for them: an absent one is 0xFFFF, which no occurrence holds. */
  public long[] asQuery() {
    long[] query = new long[PackedShorts.WORDS];
    for (int word = 0; word < query.length; word++) {
      query[word] = packed[word] | (PackedShorts.equal(packed[word], ABSENT) * Character.MAX_VALUE);
    }
    return query;
  }
}
