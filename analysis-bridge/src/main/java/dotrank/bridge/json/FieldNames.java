package dotrank.bridge.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The ASCII names of fields to {@link JsonSlice#pick}, made ready for use on many objects. */
public final class FieldNames {
  private static final int LENGTHS = 32;

  private final List<String> names;

  /** The indexes of the names, by their length modulo {@link #LENGTHS}. */
  private final int[][] byLength = new int[LENGTHS][];

  private final byte[][] spellings;
  private final JsonSlice[] noValues;

  public FieldNames(String... names) {
    this.names = List.of(names);
    this.spellings = new byte[names.length][];
    this.noValues = new JsonSlice[names.length];
    Arrays.setAll(spellings, i -> names[i].getBytes(US_ASCII));
    Arrays.setAll(
        byLength,
        length ->
            IntStream.range(0, names.length)
                .filter(i -> names[i].length() % LENGTHS == length)
                .toArray());
    Arrays.fill(noValues, JsonSlice.MISSING);
  }

  JsonSlice[] noValues() {
    JsonSlice[] values = new JsonSlice[noValues.length];
    System.arraycopy(noValues, 0, values, 0, values.length);
    return values;
  }

  /** Which of the names the string that lies here is, or -1. */
  int indexOf(JsonBytes json, int start, int end) {
    byte[] bytes = json.bytes;
    int length = end - start - 2;
    for (int index : byLength[length % LENGTHS]) {
      byte[] spelling = spellings[index];
      int same = 0;
      while (same < spelling.length && spelling[same] == bytes[start + 1 + same]) {
        same++;
      }
      if (same == length && same == spelling.length) {
        return index;
      }
    }
    for (int at = start + 1; at < end; at++) {
      if (bytes[at] == '\\') {
        return names.indexOf(new JsonSlice(json, start, end).stringOr(""));
      }
    }
    return -1;
  }
}
