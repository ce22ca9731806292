package dotrank.runtime.dataset;

import dotrank.runtime.internal.parser.IncrementalParser;
import dotrank.runtime.internal.parser.ParsedFile;
import org.jspecify.annotations.Nullable;

/** What the dots and words in one hunk of an edit share. */
public final class Hunk {
  /** Where the hunk ends in the new text. */
  public final int end;

  private final String oldText;
  private final int oldEnd;
  private @Nullable ParsedFile finished;

  Hunk(int end, String oldText, int oldEnd) {
    this.end = end;
    this.oldText = oldText;
    this.oldEnd = oldEnd;
  }

  String textAsTyped(TextCut cut) {
    return cut.before() + cut.closersBefore(end) + below();
  }

  /** What follows the cursor's line while the hunk is typed. */
  String below() {
    return "\n" + oldText.substring(oldEnd);
  }

  /** The file once this hunk is typed. One parse of it serves all of the hunk's cursors. */
  public ParsedFile finished(ParsedFile newFile) {
    if (finished == null) {
      IncrementalParser newText = IncrementalParser.of(newFile);
      finished = newText.replace(end, newText.length(), oldText.substring(oldEnd)).parse();
    }
    return finished;
  }
}
