package dotrank.runtime.internal.parser;

import java.util.Arrays;

/**
 * All that is compared of an occurrence, as a few adjacent words of an array. A dot visits
 * thousands of rows in hundreds of files, so a row is not an object. The first words are its
 * facets, as {@link PackedShorts}.
 */
public final class PackedOccurrence {
  public static final int WIDTH = PackedShorts.WORDS + 3;

  private static final int NEARBY_NAMES = PackedShorts.WORDS;
  private static final int EARLIER_MEMBERS = PackedShorts.WORDS + 1;

  /**
   * From the lowest lane up: the trailing context's second name, its first, its traits, and the
   * role.
   */
  private static final int TRAILING = PackedShorts.WORDS + 2;

  private static final int TRAITS_SHIFT = 2 * Character.SIZE;
  private static final int ROLE_SHIFT = 3 * Character.SIZE;
  private static final Role[] ROLES = Role.values();

  /** What is done with the name. */
  public enum Role {
    READ,
    CALLED,
    ASSIGNED,
    DEFINED
  }

  private PackedOccurrence() {}

  @SuppressWarnings("EnumOrdinal") // In memory only.
  static long[] of(FacetValues facets, Role role, TrailingContext trailing) {
    long[] row = Arrays.copyOf(facets.packed, WIDTH);
    PackedShorts.set(row, Facet.OTHER_OWNER, facets.get(Facet.OWNER));
    row[NEARBY_NAMES] = facets.nearbyNames();
    row[EARLIER_MEMBERS] = facets.earlierMembers();
    row[TRAILING] =
        (long) role.ordinal() << ROLE_SHIFT
            | (long) trailing.traits() << TRAITS_SHIFT
            | (long) trailing.firstName() << Character.SIZE
            | trailing.secondName();
    return row;
  }

  public static long nearbyNames(long[] words, int start) {
    return words[start + NEARBY_NAMES];
  }

  public static long earlierMembers(long[] words, int start) {
    return words[start + EARLIER_MEMBERS];
  }

  public static char secondName(long[] words, int start) {
    return (char) words[start + TRAILING];
  }

  public static char firstName(long[] words, int start) {
    return (char) (words[start + TRAILING] >>> Character.SIZE);
  }

  public static char traits(long[] words, int start) {
    return (char) (words[start + TRAILING] >>> TRAITS_SHIFT);
  }

  public static Role role(long[] words, int start) {
    return ROLES[(int) (words[start + TRAILING] >>> ROLE_SHIFT)];
  }
}
