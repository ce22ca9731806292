package dotrank.runtime.internal.code;

import java.util.Arrays;

/**
 * All that is compared of a mention, as a few adjacent words of an array. A dot visits thousands of
 * rows in hundreds of files, so they are no objects. The first words are its facets, as {@link
 * Lanes}.
 */
public final class Row {
  public static final int WIDTH = Lanes.WORDS + 3;

  private static final int NEARBY_NAMES = Lanes.WORDS;
  private static final int EARLIER_MEMBERS = Lanes.WORDS + 1;

  /** From the lowest lane up: the sequel's second name, its first, its traits, and the role. */
  private static final int SEQUEL = Lanes.WORDS + 2;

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

  private Row() {}

  @SuppressWarnings("EnumOrdinal") // In memory only.
  static long[] of(Setting setting, Role role, Sequel sequel) {
    long[] row = Arrays.copyOf(setting.lanes, WIDTH);
    Lanes.set(row, Facet.OTHER_OWNER, setting.get(Facet.OWNER));
    row[NEARBY_NAMES] = setting.nearbyNames();
    row[EARLIER_MEMBERS] = setting.earlierMembers();
    row[SEQUEL] =
        (long) role.ordinal() << ROLE_SHIFT
            | (long) sequel.traits() << TRAITS_SHIFT
            | (long) sequel.firstName() << Character.SIZE
            | sequel.secondName();
    return row;
  }

  public static long nearbyNames(long[] words, int start) {
    return words[start + NEARBY_NAMES];
  }

  public static long earlierMembers(long[] words, int start) {
    return words[start + EARLIER_MEMBERS];
  }

  public static char secondName(long[] words, int start) {
    return (char) words[start + SEQUEL];
  }

  public static char firstName(long[] words, int start) {
    return (char) (words[start + SEQUEL] >>> Character.SIZE);
  }

  public static char traits(long[] words, int start) {
    return (char) (words[start + SEQUEL] >>> TRAITS_SHIFT);
  }

  public static Role role(long[] words, int start) {
    return ROLES[(int) (words[start + SEQUEL] >>> ROLE_SHIFT)];
  }
}
