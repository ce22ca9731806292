package dotrank.runtime.internal.syntax;

/** The hashes by which names and contexts are compared, so that no token needs a string. */
public final class Hashes {
  // The constants of 32-bit FNV-1a. Signals depend on these hashes, so none may change.
  private static final int BASIS = 0x811c9dc5;
  private static final int PRIME = 0x01000193;

  private Hashes() {}

  public static int of(String text) {
    return of(text, 0, text.length());
  }

  public static int of(String text, int start, int end) {
    int hash = BASIS;
    for (int i = start; i < end; i++) {
      hash = (hash ^ text.charAt(i)) * PRIME;
    }
    return hash;
  }

  /** The hash of a text with one more character, from the hash of the text. */
  public static int extended(int hash, char last) {
    return (hash ^ last) * PRIME;
  }

  /** Ignores case and underscores: {@code user_profile} and {@code UserProfile} are equal. */
  public static int folded(String text, int start, int end) {
    int hash = BASIS;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= 'a' && c <= 'z') {
        hash = (hash ^ c) * PRIME;
      } else if (c != '_') {
        hash = (hash ^ Character.toLowerCase(c)) * PRIME;
      }
    }
    return hash;
  }

  /**
   * A hash of an ordered pair: a multiplication by the golden ratio, then half of MurmurHash3's
   * finaliser.
   */
  public static int mix(int first, int second) {
    int hash = (Integer.rotateLeft(first, 13) + 0x7f4a7c15) * 0x9e3779b1 + second;
    hash = (hash ^ (hash >>> 16)) * 0x85ebca6b;
    return hash ^ (hash >>> 13);
  }
}
