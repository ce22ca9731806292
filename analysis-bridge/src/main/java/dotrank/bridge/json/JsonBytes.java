package dotrank.bridge.json;

import java.util.Arrays;

/**
 * Valid JSON in UTF-8, and where its long containers end. A completion item is the fourth of those
 * from the outside, and stepping over each of them byte by byte would cost more than ranking it.
 */
final class JsonBytes {
  /** Containers shorter than this are not noted: scanning one again is cheap. Not tuned. */
  static final int LONG = 64;

  /** Nor are those nested deeper than this, which is below all that dotrank reads often. */
  static final int DEEPEST = 5;

  /** More than the spans that one item has. */
  private static final int NEARBY = 6;

  final byte[] bytes;

  /** Each has a container's start in its upper half and its end in the lower. Sorted. */
  private final long[] spans;

  /** Only a hint, which is checked, so threads may share it freely. */
  private int lastFound;

  JsonBytes(byte[] bytes, long[] spans) {
    this.bytes = bytes;
    this.spans = spans;
  }

  static long span(int start, int end) {
    return (long) start << Integer.SIZE | end;
  }

  int endOfValue(int start) {
    byte first = bytes[start];
    if (first == '"') {
      return endOfString(start + 1);
    }
    if (first != '{' && first != '[') {
      return endOfLiteral(start);
    }
    int next = firstSpanFrom(start);
    boolean noted = next < spans.length && spans[next] >>> Integer.SIZE == start;
    return noted ? (int) spans[next] : endOfContainer(start);
  }

  /** Readers mostly go forwards, so a few spans after the last one found are tried first. */
  private int firstSpanFrom(int start) {
    long key = span(start, 0);
    int next = lastFound;
    int limit = Math.min(next + NEARBY, spans.length);
    while (next < limit && spans[next] < key) {
      next++;
    }
    if (next == limit || (next > 0 && spans[next - 1] >= key)) {
      next = -Arrays.binarySearch(spans, key) - 1;
    }
    lastFound = next;
    return next;
  }

  /** Whether the value that lies here is the string {@code ascii}. */
  boolean spells(int start, int end, String ascii) {
    if (end - start < ascii.length() + 2 || bytes[start] != '"') {
      return false;
    }
    for (int i = 0; i < ascii.length(); i++) {
      byte next = bytes[start + 1 + i];
      if (next == '\\') {
        return new JsonSlice(this, start, end).string().orElseThrow().equals(ascii);
      }
      if (next != ascii.charAt(i)) {
        return false;
      }
    }
    return end - start == ascii.length() + 2;
  }

  int endOfString(int inside) {
    byte[] text = bytes;
    int at = inside;
    for (byte next = text[at++]; next != '"'; next = text[at++]) {
      if (next == '\\') {
        at++;
      }
    }
    return at;
  }

  private int endOfLiteral(int start) {
    int at = start;
    while (at < bytes.length && isInLiteral(bytes[at])) {
      at++;
    }
    return at;
  }

  private static boolean isInLiteral(byte next) {
    return next > ' ' && next != ',' && next != '}' && next != ']';
  }

  private int endOfContainer(int start) {
    int at = start;
    int depth = 0;
    do {
      byte next = bytes[at++];
      if (next == '"') {
        at = endOfString(at);
      } else if (next == '{' || next == '[') {
        depth++;
      } else if (next == '}' || next == ']') {
        depth--;
      }
    } while (depth > 0);
    return at;
  }
}
