package dotrank.runtime.dataset;

import dotrank.runtime.internal.context.FileView;

/** A dot in a line that an edit added. */
public final class AddedDot {
  private final ReplayedDot dot;
  private final Hunk hunk;

  AddedDot(ReplayedDot dot, Hunk hunk) {
    this.dot = dot;
    this.hunk = hunk;
  }

  /** The dot in the finished text. Its offset is the cursor's in {@link #textAsTyped} too. */
  public ReplayedDot dot() {
    return dot;
  }

  /**
   * The new text up to the cursor, the brackets that its hunk closes, and the old text after it.
   */
  public String textAsTyped() {
    return hunk.textAsTyped(dot.cut);
  }

  /** {@link #textAsTyped} as signals see it. */
  FileView view(String typed) {
    return dot.viewAfterCutting(
        hunk.finished(dot.parsed), hunk.end, dot.cut.closersBefore(hunk.end), typed);
  }
}
