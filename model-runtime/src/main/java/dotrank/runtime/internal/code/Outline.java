package dotrank.runtime.internal.code;

import java.util.Arrays;
import java.util.List;

/** A file that has been read: its parts in order, of which there is at least one. Immutable. */
public final class Outline {
  private final List<Part> parts;
  private final int[] starts;

  Outline(List<Part> parts) {
    this.parts = parts;
    this.starts = new int[parts.size() + 1];
    for (int i = 0; i < parts.size(); i++) {
      starts[i + 1] = starts[i] + parts.get(i).passage().text().length();
    }
  }

  public static Outline of(String text) {
    return Draft.of(text).read();
  }

  public List<Part> parts() {
    return parts;
  }

  /** Where a part starts in the file's text. The one after the last starts at the text's end. */
  public int start(int part) {
    return starts[part];
  }

  /** The index of the part that holds this character, or else of the last one. */
  public int partAt(int offset) {
    int found = Arrays.binarySearch(starts, 0, parts.size(), offset);
    return found >= 0 ? found : -found - 2;
  }
}
