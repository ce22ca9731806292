package dotrank.runtime.internal.syntax;

/** Splits text into the words that names are made of: {@code getHTTP2Headers} has four. */
public final class Words {
  /** Four letters join most forms of an English word, and few unrelated words. */
  private static final int STEM = 4;

  /** Is told where each word starts and ends. */
  public interface Visitor {
    void visit(int from, int to);
  }

  private Words() {}

  public static void forEach(String text, int start, int end, Visitor visitor) {
    int i = start;
    while (i < end) {
      int from = i;
      char c = text.charAt(i++);
      if (Scanning.isDigit(c)) {
        while (i < end && Scanning.isDigit(text.charAt(i))) {
          i++;
        }
        visitor.visit(from, i);
      } else if (isLetter(c)) {
        while (i < end && isLetter(text.charAt(i)) && !startsWord(text, i, end)) {
          i++;
        }
        visitor.visit(from, i);
      }
    }
  }

  /** A word's hash, which ignores case and a plural's {@code s}. */
  public static int hash(String text, int from, int to) {
    boolean plural = to - from > 3 && Character.toLowerCase(text.charAt(to - 1)) == 's';
    return Hashes.folded(text, from, plural ? to - 1 : to);
  }

  /** The hash of a word's first letters, which {@code valid} and {@code validation} share. */
  public static int stem(String text, int from, int to) {
    return hash(text, from, Math.min(to, from + STEM));
  }

  /** The hash of the last word of letters, or 0 if there is none. */
  public static int last(String text) {
    int to = text.length();
    while (to > 0 && !isLetter(text.charAt(to - 1))) {
      to--;
    }
    if (to == 0) {
      return 0;
    }
    int from = to - 1;
    while (from > 0 && isLetter(text.charAt(from - 1)) && !startsWord(text, from, to)) {
      from--;
    }
    return hash(text, from, to);
  }

  private static boolean isLetter(char c) {
    // Bit 0x20 makes an ASCII letter lower case, and the cast makes all below "a" large.
    return c < 128 ? (char) ((c | 0x20) - 'a') < 26 : Character.isLetter(c);
  }

  private static boolean startsWord(String text, int i, int end) {
    char c = text.charAt(i);
    return (c < 'a' || c > 'z')
        && Character.isUpperCase(c)
        && (!Character.isUpperCase(text.charAt(i - 1))
            || (i + 1 < end && Character.isLowerCase(text.charAt(i + 1))));
  }
}
