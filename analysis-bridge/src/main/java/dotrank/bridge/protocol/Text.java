package dotrank.bridge.protocol;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;

/**
 * Immutable text with the protocol's view of its lines: they end at LF, CRLF or a lone CR, and at
 * nothing else. An offset is an index into the Java string.
 */
public final class Text {
  private final String content;
  private final int[] lineStarts;

  private Text(String content, int[] lineStarts) {
    this.content = content;
    this.lineStarts = lineStarts;
  }

  public static Text of(String content) {
    return new Text(content, lineStartsBetween(content, 0, content.length()));
  }

  public String content() {
    return content;
  }

  /** The number of lines, counting the empty one after a final line end. */
  public int lineCount() {
    return lineStarts.length;
  }

  /** A line, counted from 0, without its line end. */
  public String line(int line) {
    return content.substring(lineStarts[line], endOfLine(line));
  }

  /** A position past the end of its line or of the text means that end, as the protocol says. */
  public int offsetOf(Position position, PositionEncoding encoding) {
    if (position.getLine() >= lineStarts.length) {
      return content.length();
    }
    int line = Math.max(0, position.getLine());
    int end = endOfLine(line);
    int offset = lineStarts[line];
    if (encoding == PositionEncoding.UTF_16) {
      // Editors that count in UTF-16 may replace half of a surrogate pair.
      return offset + Math.max(0, Math.min(position.getCharacter(), end - offset));
    }
    for (int column = 0; offset < end && column < position.getCharacter(); ) {
      int codePoint = content.codePointAt(offset);
      column += encoding.width(codePoint);
      offset += Character.charCount(codePoint);
    }
    return offset;
  }

  public Position positionOf(int offset, PositionEncoding encoding) {
    int line = linesStartingBefore(offset + 1) - 1;
    int column =
        content.substring(lineStarts[line], offset).codePoints().map(encoding::width).sum();
    return new Position(line, column);
  }

  /** The text after an edit. Only the replacement is searched for line ends. */
  public Text replace(int start, int end, String replacement) {
    String edited = content.substring(0, start) + replacement + content.substring(end);
    int shift = edited.length() - content.length();
    int before = linesStartingBefore(start);
    int after = linesStartingBefore(end + 1);
    int[] within = lineStartsBetween(edited, start, end + shift);

    int[] starts = Arrays.copyOf(lineStarts, before + within.length + lineStarts.length - after);
    System.arraycopy(within, 0, starts, before, within.length);
    for (int from = after, to = before + within.length; to < starts.length; from++, to++) {
      starts[to] = lineStarts[from] + shift;
    }
    return new Text(edited, starts);
  }

  private int linesStartingBefore(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 1;
  }

  private int endOfLine(int line) {
    if (line + 1 == lineStarts.length) {
      return content.length();
    }
    int next = lineStarts[line + 1];
    return content.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  private static int[] lineStartsBetween(String content, int first, int last) {
    IntStream.Builder starts = IntStream.builder();
    for (int offset = first; offset <= last; offset++) {
      char previous = offset == 0 ? '\n' : content.charAt(offset - 1);
      if (previous == '\n' || (previous == '\r' && !content.startsWith("\n", offset))) {
        starts.add(offset);
      }
    }
    return starts.build().toArray();
  }
}
