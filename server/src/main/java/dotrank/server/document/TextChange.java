package dotrank.server.document;

import java.util.Arrays;
import java.util.List;

/** The replacement of a stretch of text, given by offsets. */
record TextChange(int start, int end, String replacement) {
  /** The smallest one that turns one text into the other. */
  static TextChange between(String before, String after) {
    char[] old = before.toCharArray();
    char[] now = after.toCharArray();
    int start = Arrays.mismatch(old, now);
    if (start < 0) {
      return new TextChange(old.length, old.length, "");
    }
    int kept = 0;
    int most = Math.min(old.length, now.length) - start;
    while (kept < most && old[old.length - 1 - kept] == now[now.length - 1 - kept]) {
      kept++;
    }
    return new TextChange(start, old.length - kept, after.substring(start, now.length - kept));
  }

  boolean isEmpty() {
    return start == end && replacement.isEmpty();
  }

  /** Where the cursor is likely to be afterwards. Editors close a bracket or a quote at once. */
  int cursor() {
    boolean pair = List.of("()", "[]", "{}", "''", "\"\"").contains(replacement);
    return start + (pair ? 1 : replacement.length());
  }

  /** Whether it types a dot or a letter, after which editors ask for a completion. */
  boolean typesIntoWord() {
    return replacement.length() == 1
        && (replacement.equals(".") || Character.isUnicodeIdentifierPart(replacement.charAt(0)));
  }
}
