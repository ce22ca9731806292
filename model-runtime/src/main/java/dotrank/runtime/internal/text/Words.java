package dotrank.runtime.internal.text;

import java.util.function.IntConsumer;

/** Splits text into the words that names are made of: {@code getHTTPHeaders} has three. */
public final class Words {
  private Words() {}

  /** Gives the hash of each word in the range, ignoring case and a plural's {@code s}. */
  public static void forEach(String text, int start, int end, IntConsumer action) {
    int i = start;
    while (i < end) {
      if (!Character.isLetter(text.charAt(i))) {
        i++;
        continue;
      }
      int from = i++;
      while (i < end && Character.isLetter(text.charAt(i)) && !startsWord(text, i, end)) {
        i++;
      }
      action.accept(hash(text, from, i));
    }
  }

  /** The hash of the last word in the range, or 0 if it has none. */
  public static int last(String text, int start, int end) {
    int to = end;
    while (to > start && !Character.isLetter(text.charAt(to - 1))) {
      to--;
    }
    if (to == start) {
      return 0;
    }
    int from = to - 1;
    while (from > start
        && Character.isLetter(text.charAt(from - 1))
        && !startsWord(text, from, to)) {
      from--;
    }
    return hash(text, from, to);
  }

  private static boolean startsWord(String text, int i, int end) {
    return Character.isUpperCase(text.charAt(i))
        && (!Character.isUpperCase(text.charAt(i - 1))
            || (i + 1 < end && Character.isLowerCase(text.charAt(i + 1))));
  }

  private static int hash(String text, int from, int to) {
    boolean plural = to - from > 3 && Character.toLowerCase(text.charAt(to - 1)) == 's';
    return Hashes.folded(text, from, plural ? to - 1 : to);
  }
}
