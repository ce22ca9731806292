package dotrank.runtime.dataset;

import dotrank.runtime.internal.context.FileView;

/** A word in a line that an edit added. */
public final class AddedWord {
  private final ReplayedWord word;
  public final Hunk hunk;

  AddedWord(ReplayedWord word, Hunk hunk) {
    this.word = word;
    this.hunk = hunk;
  }

  /** The word in the finished text. Its offset is the cursor's in {@link #textAsTyped} too. */
  public ReplayedWord word() {
    return word;
  }

  /**
   * The new text up to the cursor, the brackets that its hunk closes, and the old text after it.
   */
  public String textAsTyped() {
    return hunk.textAsTyped(word.cut);
  }

  /** {@link #textAsTyped} as a member's signals see it. */
  public FileView viewAtDot(String typed) {
    ReplayedDot dot = word.dot().orElseThrow();
    return dot.viewAfterCutting(
        hunk.finished(dot.parsed), hunk.end, dot.cut.closersBefore(hunk.end), typed);
  }
}
