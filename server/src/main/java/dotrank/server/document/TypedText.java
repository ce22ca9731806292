package dotrank.server.document;

import dotrank.runtime.lm.Prompt;
import java.util.regex.Pattern;

/** The code at a cursor, as the language model is asked about it. It lexes nothing. */
public record TypedText(String code, int wordStart, int cursor) {
  /** What follows a variable or a module where it is bound or used, but seldom a keyword. */
  private static final Pattern AFTER_A_VALUE = Pattern.compile(" ?[.,:=)\\r\\n]| (?:in|as) ");

  public static TypedText of(String code, int cursor) {
    int start = cursor;
    while (start > 0 && isInWord(code, start - 1)) {
      start--;
    }
    return new TypedText(code, start, cursor);
  }

  /** For the word that is being typed. */
  public Prompt prompt() {
    return Prompt.before(code, wordStart);
  }

  /** For the word after a dot, if that were typed now. */
  public Prompt promptAfterDot() {
    return new Prompt(Prompt.before(code, cursor).text() + ".");
  }

  /** Whether a dot may well come next: the word so far stands for a value elsewhere in the code. */
  public boolean mayBeReceiver() {
    String word = code.substring(wordStart, cursor);
    if (word.isEmpty() || Character.isDigit(word.charAt(0))) {
      return false;
    }
    for (int at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) {
      if (at != wordStart
          && (at == 0 || !isInWord(code, at - 1))
          && AFTER_A_VALUE.matcher(code).region(at + word.length(), code.length()).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInWord(String code, int index) {
    char c = code.charAt(index);
    return Character.isUnicodeIdentifierPart(c) || Character.isSurrogate(c);
  }
}
