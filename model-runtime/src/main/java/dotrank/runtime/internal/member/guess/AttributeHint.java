package dotrank.runtime.internal.member.guess;

/**
 * What a file's strings, keywords and parameters say of one name. Libraries turn these into
 * attributes that no analyzer sees: an option, a column, a field.
 */
public final class AttributeHint {
  /** One way in which the name stands in the file. */
  public enum Kind {
    /** In a string that spells a command-line option, such as {@code "--max-depth"}. */
    OPTION,
    /** In any string. */
    STRING,
    /** As the string that a call takes first, or as a keyword's value. */
    DECLARED,
    /** As a keyword of any call. */
    KEYWORD,
    /** As a string or keyword in a call of what the receiver was bound to. */
    IN_ORIGIN,
    /** As the string that the receiver is subscripted with. */
    KEY_OF_RECEIVER,
    /** As a parameter of the method around a dot on {@code self}, with or without an underscore. */
    PARAMETER;

    @SuppressWarnings("EnumOrdinal") // A bit in memory only.
    private final int bit = 1 << ordinal();
  }

  private int kinds;
  private int distance = Integer.MAX_VALUE;

  void add(Kind kind, int tokensAway) {
    kinds |= kind.bit;
    distance = Math.min(distance, tokensAway);
  }

  public boolean is(Kind kind) {
    return (kinds & kind.bit) != 0;
  }

  /** How many tokens lie between the cursor and the nearest such place. */
  public int distance() {
    return distance;
  }
}
