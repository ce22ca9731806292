package dotrank.bridge.items;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dotrank.bridge.json.JsonSlice;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Writes a completion result whose items have their places as {@code sortText}. Each is copied
 * once, straight from the analyzer's message. The result has all that stood beside the analyzer's
 * items.
 */
public final class NumberedList {
  private static final byte[] ITEMS = ",\"items\":[".getBytes(US_ASCII);
  private static final byte[] SORT_TEXT = "\"sortText\":".getBytes(US_ASCII);

  /** Room for a few guesses and stars. The buffer grows if there is more. */
  private static final int SPARE_BYTES = 1024;

  private final RangeShift shift;
  private final int digits;
  private byte[] out;
  private int size;
  private int count;
  private int startOfLast;

  /** For this many items, which may be others than those offered. */
  public NumberedList(OfferedItems offered, int items, RangeShift shift, boolean incomplete) {
    this.shift = shift;
    // Editors compare them as text, so all in one list have the same number of digits.
    this.digits = digitsOf(items);
    this.out = new byte[offered.result.size() + items * digits + SPARE_BYTES];
    // Defaults are kept only if there were items to take them.
    JsonSlice rest =
        (offered.size() == 0 ? JsonSlice.EMPTY : offered.result.with("items", JsonSlice.MISSING))
            .with("isIncomplete", JsonSlice.of(incomplete));
    copy(rest, rest.start, rest.end - 1, shift.movedInDefaults(rest));
    put(ITEMS, 0, ITEMS.length);
  }

  /**
   * Adds an item, without the analyzer's preselection, which would move the cursor off the first.
   * What is not even an object stays as it came.
   */
  public void add(OfferedItem item) {
    add(item, shift.movedIn(item));
  }

  /** Adds an item that was made for the cursor as it is now. */
  public void addUnshifted(OfferedItem item) {
    add(item, List.of());
  }

  private void add(OfferedItem item, List<JsonSlice> moved) {
    if (count > 0) {
      put(',');
    }
    startOfLast = size;
    JsonSlice json = item.json;

    if (!json.isObject()) {
      copy(json, json.start, json.end, moved);
    } else if (item.sortText.isMissing()) {
      copy(json, json.start, json.end - 1, moved);
      if (json.hasChildren()) {
        put(',');
      }
      put(SORT_TEXT, 0, SORT_TEXT.length);
      putPlace();
      put('}');
    } else {
      copy(json, json.start, item.sortText.start, moved);
      putPlace();
      copy(json, item.sortText.end, json.end, moved);
    }
    count++;
    if (item.hasPreselect) {
      changeLast(last -> last.with("preselect", JsonSlice.MISSING));
    }
  }

  /** Replaces the item that was added last. */
  public void changeLast(UnaryOperator<JsonSlice> change) {
    JsonSlice changed = change.apply(JsonSlice.trusted(Arrays.copyOfRange(out, startOfLast, size)));
    size = startOfLast;
    put(changed.bytes, changed.start, changed.end);
  }

  /** The result. Nothing may be added afterwards. */
  public JsonSlice finish() {
    put(']');
    put('}');
    return JsonSlice.trusted(out, size);
  }

  /** Copies a stretch of a value's text, and shifts those of the columns that lie in it. */
  private void copy(JsonSlice value, int from, int to, List<JsonSlice> columns) {
    int at = from;
    for (int i = 0; i < columns.size(); i++) {
      JsonSlice column = columns.get(i);
      if (column.start >= from && column.end <= to) {
        put(value.bytes, at, column.start);
        int shifted = shift.shifted(column);
        putNumber(shifted, digitsOf(shifted));
        at = column.end;
      }
    }
    put(value.bytes, at, to);
  }

  private void putPlace() {
    put('"');
    putNumber(count, digits);
    put('"');
  }

  private void putNumber(int number, int width) {
    makeRoom(width);
    for (int at = size + width - 1, rest = number; at >= size; at--, rest /= 10) {
      out[at] = (byte) ('0' + rest % 10);
    }
    size += width;
  }

  private void put(char ascii) {
    makeRoom(1);
    out[size++] = (byte) ascii;
  }

  private void put(byte[] bytes, int from, int to) {
    makeRoom(to - from);
    System.arraycopy(bytes, from, out, size, to - from);
    size += to - from;
  }

  private void makeRoom(int bytes) {
    if (size + bytes > out.length) {
      out = Arrays.copyOf(out, 2 * (size + bytes));
    }
  }

  private static int digitsOf(int number) {
    int digits = 1;
    for (int rest = number; rest >= 10; rest /= 10) {
      digits++;
    }
    return digits;
  }
}
