package dotrank.runtime.internal.code;

/** The facets of one dot or definition as 16-bit hashes, and bit sets of the names near it. */
public final class Setting {
  /** The value of a facet that does not apply. It matches nothing. */
  public static final char ABSENT = 0;

  final long[] lanes = new long[Lanes.WORDS];
  private final long nearbyNames;
  private final long earlierMembers;

  Setting(long nearbyNames, long earlierMembers) {
    this.earlierMembers = earlierMembers;
    this.nearbyNames = nearbyNames;
  }

  void set(Facet facet, int hash) {
    Lanes.set(lanes, facet, valueOf(hash));
  }

  /** What a facet holds for this hash. */
  public static char valueOf(int hash) {
    return (char) (1 + Integer.toUnsignedLong(hash) % (Character.MAX_VALUE - 1));
  }

  public char get(Facet facet) {
    return Lanes.get(lanes, 0, facet);
  }

  public long nearbyNames() {
    return nearbyNames;
  }

  /** The last dozen or so members that the function used before this. */
  public long earlierMembers() {
    return earlierMembers;
  }

  /** The facets as a cursor asks for them: an absent one has a value that no use holds. */
  public long[] question() {
    long[] question = new long[Lanes.WORDS];
    for (int word = 0; word < question.length; word++) {
      question[word] = lanes[word] | (Lanes.equal(lanes[word], ABSENT) * Character.MAX_VALUE);
    }
    return question;
  }
}
