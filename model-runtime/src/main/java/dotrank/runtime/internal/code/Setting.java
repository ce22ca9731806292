package dotrank.runtime.internal.code;

/** The facets of one dot or definition as 16-bit hashes, and bit sets of the names near it. */
public final class Setting {
  /** The value of a facet that does not apply. It matches nothing. */
  public static final char ABSENT = 0;

  private final char[] facets = new char[Facet.COUNT];
  private final long nearbyNames;
  private final long earlierMembers;

  Setting(long nearbyNames, long earlierMembers) {
    this.earlierMembers = earlierMembers;
    this.nearbyNames = nearbyNames;
  }

  void set(Facet facet, int hash) {
    facets[facet.slot()] = valueOf(hash);
  }

  /** What a facet holds for this hash. */
  public static char valueOf(int hash) {
    return (char) (1 + Integer.remainderUnsigned(hash, Character.MAX_VALUE - 1));
  }

  public char get(Facet facet) {
    return facets[facet.slot()];
  }

  public long nearbyNames() {
    return nearbyNames;
  }

  /** The last dozen or so members that the function used before this. */
  public long earlierMembers() {
    return earlierMembers;
  }

  /** The facets as a cursor asks for them: an absent one has a value that no use holds. */
  public char[] question() {
    char[] question = facets.clone();
    for (int i = 0; i < question.length; i++) {
      if (question[i] == ABSENT) {
        question[i] = Character.MAX_VALUE;
      }
    }
    return question;
  }

  /** The facets as a use answers with them. */
  public char[] answer() {
    char[] answer = facets.clone();
    answer[Facet.OTHER_OWNER.slot()] = get(Facet.OWNER);
    return answer;
  }
}
