package dotrank.bridge.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A block of a {@link Text}: whole lines. Only a text's last line has no line end. */
final class Lines {
  final String content;
  private final int[] starts;

  private Lines(String content, int[] starts) {
    this.content = content;
    this.starts = starts;
  }

  /** Cuts a stretch of whole lines into blocks of about this size. */
  static List<Lines> split(String stretch, boolean endsText, int size) {
    List<Lines> blocks = new ArrayList<>();
    int[] starts = new int[64];
    int count = 1;
    int first = 0;
    for (int offset = 1; offset <= stretch.length(); offset++) {
      char previous = stretch.charAt(offset - 1);
      if (previous == '\n' || (previous == '\r' && !stretch.startsWith("\n", offset))) {
        if (offset - first >= size && stretch.length() - offset >= size) {
          blocks.add(new Lines(stretch.substring(first, offset), Arrays.copyOf(starts, count)));
          first = offset;
          count = 1;
        } else if (offset < stretch.length() || endsText) {
          starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
          starts[count++] = offset - first;
        }
      }
    }
    blocks.add(new Lines(stretch.substring(first), Arrays.copyOf(starts, count)));
    return blocks;
  }

  int count() {
    return starts.length;
  }

  int start(int line) {
    return starts[line];
  }

  /** Where a line's text ends, before its line end. */
  int end(int line) {
    int end = line + 1 < starts.length ? starts[line + 1] : content.length();
    if (end > starts[line] && content.charAt(end - 1) == '\n') {
      end--;
    }
    return end > starts[line] && content.charAt(end - 1) == '\r' ? end - 1 : end;
  }

  int lineAt(int offset) {
    return lastUpTo(offset, starts);
  }

  /** The index of the last of these ascending numbers that is not above the value. */
  static int lastUpTo(int value, int[] numbers) {
    int found = Arrays.binarySearch(numbers, value);
    return found >= 0 ? found : -found - 2;
  }
}
