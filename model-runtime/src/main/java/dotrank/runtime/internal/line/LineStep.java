package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Pieces;

/**
 * One piece of a suggestion.
 *
 * @param before the draft without it
 * @param text what it adds
 * @param probability that it is right, if all before it is
 * @param spaceShare how likely the piece in its place, whichever that is, starts with a space
 */
record LineStep(Draft before, String text, double probability, double spaceShare, Support support) {
  /**
   * What stands behind a piece.
   *
   * @param repeated whether a match has it after the same two pieces
   * @param listed whether the analyzer vouches for it
   * @param agreeing how many of the longest matches have it
   * @param dissenting how many of those have another
   */
  record Support(boolean repeated, boolean listed, int agreeing, int dissenting) {
    static final Support NONE = new Support(false, false, 0, 0);
  }

  /** The length of the suggestion up to its end. */
  int end() {
    return before.added().length() + text.length();
  }

  boolean endsLine() {
    return text.equals("\n");
  }

  boolean isWord() {
    return text.isEmpty() || Pieces.isWordCharacter(text.charAt(text.length() - 1));
  }

  LineStep with(double otherProbability, double otherSpaceShare) {
    return new LineStep(before, text, otherProbability, otherSpaceShare, support);
  }
}
