package dotrank.runtime.lm;

/**
 * The text before a word, as far as the language model reads it. Equal prompts have equal
 * predictions.
 */
public record Prompt(String text) {
  /** About 200 tokens. With 128 tokens, Recall@1 on scripts was 2 points below that with 256. */
  private static final int LEAST_CHARACTERS = 600;

  /**
   * The start moves in steps of this size, and only when a line is begun, because each move empties
   * the key-value cache. Not tuned.
   */
  private static final int STRIDE = 500;

  /** Of a longer line, only the end is read. */
  private static final int LONG_LINE = 1000;

  /** For the word that starts at this index into the code. */
  public static Prompt before(String code, int wordStart) {
    int line = wordStart;
    while (line > 0 && wordStart - line < LONG_LINE && !endsLine(code.charAt(line - 1))) {
      line--;
    }
    int mark = Math.max(0, line - LEAST_CHARACTERS) / STRIDE * STRIDE;
    int start = mark;
    while (start > 0 && start < line && !endsLine(code.charAt(start - 1))) {
      start++;
    }
    String text = code.substring(start - mark < STRIDE ? start : mark, wordStart);
    return new Prompt(text.replace("\r\n", "\n").replace('\r', '\n'));
  }

  /** Only there are whole names searched for. */
  boolean isAfterDot() {
    return text.endsWith(".");
  }

  /** Whether the name stands in it, and not just as a part of a longer one. */
  boolean hasWord(String name) {
    for (int at = text.indexOf(name); at >= 0 && !name.isEmpty(); at = text.indexOf(name, at + 1)) {
      if (!isInWord(at - 1) && !isInWord(at + name.length())) {
        return true;
      }
    }
    return false;
  }

  private boolean isInWord(int index) {
    return index >= 0
        && index < text.length()
        && Character.isUnicodeIdentifierPart(text.charAt(index));
  }

  private static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }
}
