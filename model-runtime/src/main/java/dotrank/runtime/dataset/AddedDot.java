package dotrank.runtime.dataset;

import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.IncrementalParser;
import dotrank.runtime.internal.context.ParsedFile;
import org.jspecify.annotations.Nullable;

/** A dot in a line that an edit added. */
public final class AddedDot {
  private final ReplayedDot dot;
  private final Hunk hunk;

  /** What the dots of one hunk share. */
  static final class Hunk {
    private final int end;
    private final String oldText;
    private final int oldEnd;
    private @Nullable ParsedFile finished;

    /** The hunk ends at {@code end} in the new text, and at {@code oldEnd} in the old. */
    Hunk(int end, String oldText, int oldEnd) {
      this.end = end;
      this.oldText = oldText;
      this.oldEnd = oldEnd;
    }
  }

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
    return dot.textBefore()
        + dot.closersBefore(hunk.end)
        + "\n"
        + hunk.oldText.substring(hunk.oldEnd);
  }

  /**
   * {@link #textAsTyped} as signals see it. One parse of the file with the hunk finished serves its
   * dots.
   */
  FileView view(String typed) {
    if (hunk.finished == null) {
      IncrementalParser newText = IncrementalParser.of(dot.parsed);
      hunk.finished =
          newText.replace(hunk.end, newText.length(), hunk.oldText.substring(hunk.oldEnd)).parse();
    }
    return dot.viewAfterCutting(hunk.finished, hunk.end, dot.closersBefore(hunk.end), typed);
  }
}
