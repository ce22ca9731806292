package dotrank.runtime.internal.code;

/** What a mention reveals about the kind of thing that a member is. */
public enum Trait {
  DEREFERENCED,
  SUBSCRIPTED,
  CALLED_WITHOUT_ARGUMENTS,
  HOLDS_BOOLEAN,
  HOLDS_NONE,
  HOLDS_STRING,
  HOLDS_COLLECTION,
  RETURNS_VALUE,
  RETURNS_NOTHING,
  COROUTINE,
  PROPERTY;

  public static final int COUNT = values().length;

  @SuppressWarnings("EnumOrdinal") // Only bit sets and arrays in memory are laid out by it.
  public int slot() {
    return ordinal();
  }

  int bit() {
    return 1 << slot();
  }
}
