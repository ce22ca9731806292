package dotrank.bridge.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;

/**
 * Where the values of one JSON text lie, found in one pass. They are numbered in the order in which
 * they start, so a container's first child follows it. Immutable.
 */
final class JsonIndex {
  /** For a first guess. A completion list has one value in 18 to 40 bytes. */
  private static final int BYTES_A_VALUE = 16;

  /** A long message is mostly one long string. */
  private static final int MOST_GUESSED = 8192;

  /** Three numbers a value: its start, its end, and the number of the first value after that. */
  private final int[] places;

  /** Interned, and only for the values of fields. */
  private final String[] names;

  private JsonIndex(int[] places, String[] names) {
    this.places = places;
    this.names = names;
  }

  /** Checks that these bytes are one JSON value. */
  static JsonIndex of(byte[] bytes, int from, int to) throws MalformedMessageException {
    try {
      return read(bytes, from, to);
    } catch (MalformedMessageException perhapsOnlyItsEncoding) {
      return read(asAscii(bytes), from, to);
    }
  }

  int start(int value) {
    return places[3 * value];
  }

  int end(int value) {
    return places[3 * value + 1];
  }

  /** The first value that is not inside this one. */
  int after(int value) {
    return places[3 * value + 2];
  }

  String name(int value) {
    return names[value];
  }

  private static JsonIndex read(byte[] bytes, int from, int to) throws MalformedMessageException {
    String[] names = new String[Math.min(MOST_GUESSED, 1 + (to - from) / BYTES_A_VALUE)];
    int[] places = new int[3 * names.length];
    int count = 0;
    int end = from;
    // The innermost open container. While one is open, its third number is the next one outwards.
    int open = -1;
    try (OffsetParser parser = OffsetParser.of(bytes, from, to)) {
      do {
        JsonToken token = parser.nextToken();
        if (token == null) {
          throw new IOException("no value");
        }
        int value = open;
        if (token == JsonToken.END_OBJECT || token == JsonToken.END_ARRAY) {
          open = places[3 * value + 2];
        } else {
          value = count++;
          if (value == names.length) {
            // The rest is taken to be as dense, since doubling left a long list megabytes of
            // garbage.
            long expected = 1 + (long) value * (to - from) / Math.max(1, end - from) * 21 / 20;
            names =
                Arrays.copyOf(
                    names, (int) Math.min(16L * value, Math.max(expected, value + value / 4 + 1)));
            places = Arrays.copyOf(places, 3 * names.length);
          }
          if (token == JsonToken.FIELD_NAME) {
            names[value] = parser.currentName();
            token = parser.nextToken();
          }
          int start = parser.start();
          places[3 * value] = start;
          if (token == JsonToken.START_ARRAY
              && value > 0
              && start + 1 < to
              && isDigit(bytes[start + 1])) {
            // Semantic tokens are so many numbers that their index would be eight times their size.
            parser.skipChildren();
          } else if (token == JsonToken.START_OBJECT || token == JsonToken.START_ARRAY) {
            places[3 * value + 2] = open;
            open = value;
            continue;
          }
        }
        end = parser.end();
        places[3 * value + 1] = end;
        places[3 * value + 2] = count;
      } while (open >= 0);
      if (parser.nextToken() != null) {
        throw new IOException("a second value");
      }
    } catch (IOException e) {
      // Jackson's own message quotes the text, which may be source code.
      throw MalformedMessageException.notJson("it breaks after byte " + end);
    }
    return new JsonIndex(places, names);
  }

  private static boolean isDigit(byte next) {
    return next >= '0' && next <= '9';
  }

  /**
   * A copy whose values lie at the same places. Jackson refuses broken UTF-8, and half a surrogate
   * pair in a name, but an editor may send them, and it is for the analyzer to judge.
   */
  private static byte[] asAscii(byte[] bytes) {
    byte[] copy = bytes.clone();
    for (int at = 0; at < copy.length; at++) {
      if (copy[at] < 0) {
        copy[at] = '?';
      } else if (at > 1 && copy[at - 2] == '\\' && copy[at - 1] == 'u' && (copy[at] | ' ') == 'd') {
        copy[at] = '1';
      }
    }
    return copy;
  }
}
