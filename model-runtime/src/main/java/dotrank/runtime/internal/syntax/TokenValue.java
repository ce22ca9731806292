package dotrank.runtime.internal.syntax;

/**
 * A token as a plain value, for those that are remembered beyond their own chunk.
 *
 * @param name see {@link Tokens#name}
 * @param spelling see {@link Tokens#spelling}
 * @param hash see {@link Tokens#hash}
 */
public record TokenValue(String name, String spelling, int hash) {
  public static final TokenValue NONE = new TokenValue("", "<none>", 0);

  public boolean exists() {
    return hash != 0;
  }
}
