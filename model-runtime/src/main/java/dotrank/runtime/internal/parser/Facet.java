package dotrank.runtime.internal.parser;

/**
 * One respect in which two dots can be alike. A member's earlier uses are compared with the cursor
 * facet by facet, and the matches are counted. A facet looks only at text before its dot.
 */
public enum Facet {
  /** The receiver's last name, with its call or subscript: {@code get()} in {@code a.b.get(x).} */
  RECEIVER,
  /** The whole receiver, arguments aside. */
  CHAIN,
  RECEIVER_AFTER_1_TOKEN,
  RECEIVER_AFTER_3_TOKENS,
  RECEIVER_AFTER_6_TOKENS,
  RECEIVER_AFTER_12_TOKENS,
  AFTER_1_TOKEN,
  AFTER_3_TOKENS,
  /** The member last used on this receiver in this function; for a definition, the one before. */
  PREVIOUS,
  RECEIVER_AND_PREVIOUS,
  /** The receiver, and the member last used on any receiver in this function. */
  RECEIVER_AND_LATEST,
  LATEST_TWO,
  /** What the receiver was bound to: a call, an annotation, an import; for self, the base class. */
  ORIGIN,
  ORIGIN_AND_PREVIOUS,
  RECEIVER_AND_FUNCTION,
  FUNCTION_AND_LATEST,
  /** Joins {@code get_colour} and {@code set_colour}. */
  RECEIVER_AND_FUNCTION_LAST_WORD,
  /** The keyword of the block that the dot is in, such as {@code except}. */
  RECEIVER_AND_BLOCK,
  /** The call that the dot is an argument of, and the argument's position. */
  ARGUMENT,
  /** The variable, keyword or dictionary key that the value goes to. */
  LABEL,
  LABEL_LAST_WORD,
  /** The likely name of the receiver's class, so that {@code user.} meets {@code class User}. */
  OWNER,
  OWNER_LAST_WORD,
  /** Asks for the base class, or the receiver's own name, and is answered by the owner. */
  OTHER_OWNER;

  public static final int COUNT = values().length;

  @SuppressWarnings("EnumOrdinal") // Only arrays in memory are laid out by it.
  public int slot() {
    return ordinal();
  }
}
