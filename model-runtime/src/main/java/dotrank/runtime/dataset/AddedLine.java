package dotrank.runtime.dataset;

import dotrank.runtime.internal.line.Ending;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A line of code that an edit added, without its indentation and its comment.
 *
 * @param offset where it starts in the new text
 * @param otherQuotes the strings that start with no word, each as a word without letters
 * @param closers what an editor has closed once so much of the code is typed
 * @param above the buffer's text before it
 * @param below the buffer's text from its line feed on
 */
public record AddedLine(
    int offset,
    String code,
    List<AddedLine.Word> words,
    List<AddedLine.Word> otherQuotes,
    IntFunction<String> closers,
    Supplier<String> above,
    Supplier<String> below) {
  /** How many characters it has. */
  public int keys() {
    return code.codePointCount(0, code.length());
  }

  /** Whether some code starts with all of a text, which does not end within one of its words. */
  public static boolean startsWith(String code, String text) {
    return text.isEmpty() || Ending.isRight(text, code);
  }

  /** The line as it stands in the buffer once so much of its code is typed. */
  public String typedUpTo(int length) {
    return code.substring(0, length) + closers.apply(length);
  }

  /** What a character of a line belongs to. */
  public enum Part {
    MEMBERS,
    NAMES,
    KEYWORDS,
    /** With their {@code =}. */
    KEYWORD_ARGUMENTS,
    WORDS_IN_STRINGS,
    /** And the paths of modules. */
    NAMES_BEING_DEFINED,
    IMPORTED_NAMES,
    /** With spaces and numbers. */
    PUNCTUATION
  }

  /**
   * A word at the moment before its first letter.
   *
   * @param afterTrigger whether a dot or an opening quote has opened a menu by then
   * @param buffer the text then: the new one up to the word, what an editor has closed, and the old
   */
  public record Word(
      Part part, String name, int offset, boolean afterTrigger, Supplier<String> buffer) {
    /** The offset after it. */
    public int end() {
      return offset + name.length() + (part == Part.KEYWORD_ARGUMENTS ? 1 : 0);
    }

    public int keys() {
      return name.codePointCount(0, name.length()) + (part == Part.KEYWORD_ARGUMENTS ? 1 : 0);
    }
  }
}
