package dotrank.runtime.internal.text;

/**
 * A token as a plain value, for those that are remembered beyond their own passage.
 *
 * @param name see {@link Tokens#name}
 * @param spelling see {@link Tokens#spelling}
 * @param hash see {@link Tokens#hash}
 */
public record Term(String name, String spelling, int hash) {
  public static final Term NONE = new Term("", "<none>", 0);

  public boolean exists() {
    return hash != 0;
  }
}
