package dotrank.runtime.internal.parser;

/** What a mention reveals about the kind of thing that a member is. There is room for eight. */
public enum MemberTrait {
  DEREFERENCED,
  CALLED_WITHOUT_ARGUMENTS,
  RETURNS_VALUE,
  RETURNS_NOTHING,
  COROUTINE;

  @SuppressWarnings("EnumOrdinal") // Only bit sets and arrays in memory are laid out by it.
  public int slot() {
    return ordinal();
  }

  int bit() {
    return 1 << slot();
  }
}
