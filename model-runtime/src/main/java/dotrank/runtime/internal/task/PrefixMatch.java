package dotrank.runtime.internal.task;

/**
 * How well a name fits the letters typed so far, best first. What the user typed wins: the model
 * only orders the names within each of these.
 */
public enum PrefixMatch {
  EXACT,
  SAME_CASE,
  ANY_CASE,
  NONE;

  /** With nothing typed, every name is {@link #SAME_CASE}. */
  public static PrefixMatch of(String name, String typed) {
    if (name.startsWith(typed)) {
      return !typed.isEmpty() && name.length() == typed.length() ? EXACT : SAME_CASE;
    }
    return name.regionMatches(true, 0, typed, 0, typed.length()) ? ANY_CASE : NONE;
  }
}
