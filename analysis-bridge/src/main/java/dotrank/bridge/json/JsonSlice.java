package dotrank.bridge.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One JSON value, seen in place among the bytes of its message. Reading through slices builds no
 * tree, and what is not read is never re-encoded, so it cannot be lost.
 *
 * <p>Asking a value for what it does not have is no error: the answer is missing or empty.
 */
public final class JsonSlice {
  private static final long[] NO_SPANS = {};

  /** What an object has under a name that it lacks. */
  public static final JsonSlice MISSING = trusted(new byte[0]);

  /** An object without fields. */
  public static final JsonSlice EMPTY = trusted(new byte[] {'{', '}'});

  /** A name and its value in an object. */
  public record Field(JsonSlice name, JsonSlice value) {}

  private final JsonBytes json;
  public final byte[] bytes;
  public final int start;
  public final int end;

  JsonSlice(JsonBytes json, int start, int end) {
    this.json = json;
    this.bytes = json.bytes;
    this.start = start;
    this.end = end;
  }

  /** Takes over the array, which must not change afterwards. */
  public static JsonSlice parse(byte[] bytes) throws MalformedMessageException {
    return JsonGrammar.validate(bytes);
  }

  /** The JSON form of a Gson tree, an LSP4J object, a string, a number or a boolean. */
  public static JsonSlice of(Object value) {
    return trusted(Json.write(value).getBytes(UTF_8));
  }

  /** An array of these very values. */
  public static JsonSlice arrayOf(List<JsonSlice> elements) {
    int size = elements.isEmpty() ? 2 : 1;
    for (JsonSlice element : elements) {
      size += element.size() + 1;
    }
    byte[] out = new byte[size];
    int at = 0;
    for (JsonSlice element : elements) {
      at = element.writeAfter(',', out, at);
    }
    out[0] = '[';
    out[size - 1] = ']';
    return trusted(out);
  }

  /** An object of these very fields. */
  static JsonSlice objectOf(List<Field> fields) {
    int size = sizeOf(fields);
    byte[] out = new byte[size];
    long[] longValues = new long[fields.size()];
    int noted = 0;
    int at = 0;
    for (int i = 0; i < fields.size(); i++) {
      JsonSlice value = fields.get(i).value();
      at = value.writeAfter(':', out, fields.get(i).name().writeAfter(',', out, at));
      if (value.size() >= JsonBytes.LONG) {
        longValues[noted++] = JsonBytes.span(at - value.size(), at);
      }
    }
    out[0] = '{';
    out[size - 1] = '}';
    return new JsonSlice(new JsonBytes(out, Arrays.copyOf(longValues, noted)), 0, size);
  }

  /** The length in bytes of an object of these fields. */
  public static int sizeOf(List<Field> fields) {
    int size = fields.isEmpty() ? 2 : 1;
    for (Field field : fields) {
      size += field.name().size() + field.value().size() + 2;
    }
    return size;
  }

  public static JsonSlice trusted(byte[] json) {
    return trusted(json, json.length);
  }

  public static JsonSlice trusted(byte[] json, int size) {
    return new JsonSlice(new JsonBytes(json, NO_SPANS), 0, size);
  }

  public boolean isMissing() {
    return start == end;
  }

  public boolean isNullOrMissing() {
    return isMissing() || startsWith('n');
  }

  public boolean isTrue() {
    return startsWith('t');
  }

  public boolean isFalse() {
    return startsWith('f');
  }

  public boolean isObject() {
    return startsWith('{');
  }

  public boolean isArray() {
    return startsWith('[');
  }

  /** Whether this is an array that is not empty. */
  public boolean hasElements() {
    return isArray() && hasChildren();
  }

  /** Whether this object or array is not empty. */
  public boolean hasChildren() {
    return next(start) < end - 1;
  }

  /** Whether this is the string {@code ascii}. */
  public boolean is(String ascii) {
    return json.spells(start, end, ascii);
  }

  public Optional<String> string() {
    return startsWith('"') ? Optional.of(stringOr("")) : Optional.empty();
  }

  /** As {@link #string}, for what is read of every item of a list. */
  public String stringOr(String otherwise) {
    if (!startsWith('"')) {
      return otherwise;
    }
    for (int at = start + 1; at < end - 1; at++) {
      if (bytes[at] == '\\') {
        return unescaped();
      }
      if (bytes[at] < 0) {
        String content = new String(bytes, start + 1, size() - 2, UTF_8);
        return content.indexOf('\\') < 0 ? content : unescaped();
      }
    }
    return new String(bytes, start + 1, size() - 2, ISO_8859_1);
  }

  /** Every auto-import has an escaped line end, and Gson takes microseconds to start on a text. */
  private String unescaped() {
    String content = new String(bytes, start + 1, size() - 2, UTF_8);
    for (int at = content.indexOf('\\'); at >= 0; at = content.indexOf('\\', at + 1)) {
      if (content.charAt(at + 1) != 'n') {
        return tree().getAsString();
      }
    }
    return content.replace("\\n", "\n");
  }

  public OptionalInt integer() {
    if (isMissing() || !(startsWith('-') || Character.isDigit(bytes[start]))) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(size() == 1 ? bytes[start] - '0' : Integer.parseInt(toString()));
    } catch (NumberFormatException fractionOrTooLarge) {
      return OptionalInt.empty();
    }
  }

  /** The value at this path of field names. */
  public JsonSlice get(String... path) {
    JsonSlice value = this;
    for (String name : path) {
      value = value.get(name);
    }
    return value;
  }

  /** The value of a field. Of fields with one name, the last counts. */
  public JsonSlice get(String name) {
    JsonSlice value = MISSING;
    for (int at = isObject() ? next(start) : end; at < end - 1; ) {
      int nameEnd = json.endOfString(at + 1);
      int valueStart = next(nameEnd);
      int valueEnd = json.endOfValue(valueStart);
      if (json.spells(at, nameEnd, name)) {
        value = new JsonSlice(json, valueStart, valueEnd);
      }
      at = next(valueEnd);
    }
    return value;
  }

  /** The values of these fields, found in one pass. Of fields with one name, the last counts. */
  public JsonSlice[] pick(FieldNames names) {
    JsonSlice[] values = names.noValues();
    for (int at = isObject() ? next(start) : end; at < end - 1; ) {
      int nameEnd = json.endOfString(at + 1);
      int valueStart = next(nameEnd);
      int valueEnd = json.endOfValue(valueStart);
      int index = names.indexOf(json, at, nameEnd);
      if (index >= 0) {
        values[index] = new JsonSlice(json, valueStart, valueEnd);
      }
      at = next(valueEnd);
    }
    return values;
  }

  /** The value of the last field with this name, as JSON parsers commonly choose. */
  public static JsonSlice find(List<Field> fields, String name) {
    for (int i = fields.size() - 1; i >= 0; i--) {
      if (fields.get(i).name().is(name)) {
        return fields.get(i).value();
      }
    }
    return MISSING;
  }

  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (int at = isObject() ? next(start) : end; at < end - 1; ) {
      JsonSlice name = valueAt(at);
      JsonSlice value = valueAt(next(name.end));
      fields.add(new Field(name, value));
      at = next(value.end);
    }
    return fields;
  }

  public List<JsonSlice> elements() {
    List<JsonSlice> elements = new ArrayList<>();
    for (int at = isArray() ? next(start) : end; at < end - 1; ) {
      JsonSlice element = valueAt(at);
      elements.add(element);
      at = next(element.end);
    }
    return elements;
  }

  /**
   * This object with one field set, or removed if the value is {@link #MISSING}. Anything but an
   * object counts as an empty one.
   */
  public JsonSlice with(String name, JsonSlice value) {
    return objectOf(with(fields(), name, value));
  }

  public static List<Field> with(List<Field> old, String name, JsonSlice value) {
    List<Field> fields = new ArrayList<>();
    boolean settled = value.isMissing();
    for (Field field : old) {
      if (!field.name().is(name)) {
        fields.add(field);
      } else if (!settled) {
        fields.add(new Field(field.name(), value));
        settled = true;
      }
    }
    if (!settled) {
      fields.add(new Field(of(name), value));
    }
    return fields;
  }

  /** This object with the value at a path set; objects on the way are made as needed. */
  public JsonSlice with(List<String> path, JsonSlice value) {
    if (path.isEmpty()) {
      return value;
    }
    return with(path.get(0), get(path.get(0)).with(path.subList(1, path.size()), value));
  }

  /**
   * A Gson tree of this value.
   *
   * @throws com.google.gson.JsonParseException if it is nested more than 255 deep
   */
  JsonElement tree() {
    return isMissing() ? JsonNull.INSTANCE : JsonParser.parseString(toString());
  }

  /**
   * This value as one of LSP4J's classes.
   *
   * @throws com.google.gson.JsonParseException if it has another shape
   */
  public <T> T as(Class<T> type) {
    return Json.read(toString(), type);
  }

  /** A copy that does not keep the rest of its message in memory. */
  public JsonSlice detached() {
    return trusted(Arrays.copyOfRange(bytes, start, end));
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes, start, size());
  }

  /** The JSON text, exactly as it came. */
  @Override
  public String toString() {
    return new String(bytes, start, size(), UTF_8);
  }

  public int size() {
    return end - start;
  }

  /** Writes the mark and then this value, and returns where that ends. */
  private int writeAfter(char mark, byte[] out, int at) {
    out[at] = (byte) mark;
    System.arraycopy(bytes, start, out, at + 1, size());
    return at + 1 + size();
  }

  private boolean startsWith(char first) {
    return start < end && bytes[start] == first;
  }

  private JsonSlice valueAt(int at) {
    return new JsonSlice(json, at, json.endOfValue(at));
  }

  /** Steps over one bracket, colon or comma and the white space around it. */
  private int next(int from) {
    boolean tight = from + 1 < bytes.length && bytes[from] > ' ' && bytes[from + 1] > ' ';
    return tight ? from + 1 : JsonGrammar.skipSpace(bytes, JsonGrammar.skipSpace(bytes, from) + 1);
  }
}
