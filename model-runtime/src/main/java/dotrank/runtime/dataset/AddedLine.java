package dotrank.runtime.dataset;

import java.util.List;
import java.util.function.Supplier;

/**
 * A line of code that an edit added, without its indentation and its comment.
 *
 * @param offset where it starts in the new text
 * @param keys how many characters it has
 * @param otherQuotes the strings that start with no word, each as a word without letters
 */
public record AddedLine(
    int offset, int keys, List<AddedLine.Word> words, List<AddedLine.Word> otherQuotes) {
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
    public int keys() {
      return name.codePointCount(0, name.length()) + (part == Part.KEYWORD_ARGUMENTS ? 1 : 0);
    }
  }
}
