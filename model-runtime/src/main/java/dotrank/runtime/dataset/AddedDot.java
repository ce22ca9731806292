package dotrank.runtime.dataset;

import dotrank.runtime.Dot;
import dotrank.runtime.Source;

/** A dot in a line that an edit added. */
public final class AddedDot {
  private final ReplayedDot dot;
  private final String closers;
  private final String below;

  /** {@code below} is the text after the cursor's line, which all dots of a hunk share. */
  AddedDot(ReplayedDot dot, String closers, String below) {
    this.dot = dot;
    this.closers = closers;
    this.below = below;
  }

  /** The dot in the finished text. Its offset is the cursor's in {@link #textAsTyped} too. */
  public ReplayedDot dot() {
    return dot;
  }

  /**
   * The new text up to the cursor, the brackets that its hunk closes, and the old text after it.
   */
  public String textAsTyped() {
    return dot.textBefore() + rest();
  }

  /** The dot in {@link #textAsTyped}, for ranking it as a server would. */
  public Dot toDot() {
    return Source.of(textAsTyped()).dotAt(dot.offset()).orElseThrow();
  }

  /** What stands after the cursor. */
  String rest() {
    return closers + "\n" + below;
  }
}
