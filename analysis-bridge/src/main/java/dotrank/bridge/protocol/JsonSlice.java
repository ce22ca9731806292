package dotrank.bridge.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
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
  /** What an object has under a name that it lacks. */
  public static final JsonSlice MISSING = new JsonSlice(new byte[0], 0, 0);

  /** An object without fields. */
  public static final JsonSlice EMPTY = trusted(new byte[] {'{', '}'});

  /** A name and its value in an object. */
  public record Field(JsonSlice name, JsonSlice value) {}

  private final byte[] bytes;
  private final int start;
  private final int end;

  private JsonSlice(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  /** Takes over the array, which must not change afterwards. */
  public static JsonSlice parse(byte[] bytes) throws MalformedMessageException {
    return new JsonSlice(bytes, JsonGrammar.skipSpace(bytes, 0), JsonGrammar.validate(bytes));
  }

  /** The JSON form of a Gson tree, an LSP4J object, a string, a number or a boolean. */
  public static JsonSlice of(Object value) {
    return trusted(Json.write(value).getBytes(UTF_8));
  }

  /** An array of these very values. */
  public static JsonSlice arrayOf(List<JsonSlice> elements) {
    var out = new ByteArrayOutputStream(elements.stream().mapToInt(e -> e.size() + 1).sum() + 2);
    out.write('[');
    for (JsonSlice element : elements) {
      if (out.size() > 1) {
        out.write(',');
      }
      element.writeTo(out);
    }
    out.write(']');
    return trusted(out.toByteArray());
  }

  /** An object of these very fields. */
  public static JsonSlice objectOf(List<Field> fields) {
    int size = 2;
    for (Field field : fields) {
      size += field.name().size() + field.value().size() + 2;
    }
    var out = new ByteArrayOutputStream(size);
    out.write('{');
    for (Field field : fields) {
      if (out.size() > 1) {
        out.write(',');
      }
      field.name().writeTo(out);
      out.write(':');
      field.value().writeTo(out);
    }
    out.write('}');
    return trusted(out.toByteArray());
  }

  static JsonSlice trusted(byte[] json) {
    return new JsonSlice(json, 0, json.length);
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

  /** Whether this is the string {@code ascii}. */
  public boolean is(String ascii) {
    if (!startsWith('"') || size() < ascii.length() + 2) {
      return false;
    }
    for (int i = 0; i < ascii.length(); i++) {
      byte next = bytes[start + 1 + i];
      if (next == '\\') {
        return string().orElseThrow().equals(ascii);
      }
      if (next != ascii.charAt(i)) {
        return false;
      }
    }
    return size() == ascii.length() + 2;
  }

  public Optional<String> string() {
    if (!startsWith('"')) {
      return Optional.empty();
    }
    String content = new String(bytes, start + 1, size() - 2, UTF_8);
    return Optional.of(content.indexOf('\\') < 0 ? content : tree().getAsString());
  }

  public OptionalInt integer() {
    if (isMissing() || !(startsWith('-') || Character.isDigit(bytes[start]))) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(Integer.parseInt(toString()));
    } catch (NumberFormatException fractionOrTooLarge) {
      return OptionalInt.empty();
    }
  }

  /** The value at this path of field names. */
  public JsonSlice get(String... path) {
    JsonSlice value = this;
    for (String name : path) {
      value = find(value.fields(), name);
    }
    return value;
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
    List<Field> fields = new ArrayList<>();
    boolean settled = value.isMissing();
    for (Field field : fields()) {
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
    return objectOf(fields);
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
  public JsonElement tree() {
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
    return trusted(toBytes());
  }

  byte[] toBytes() {
    return size() == bytes.length ? bytes : Arrays.copyOfRange(bytes, start, end);
  }

  /** The JSON text, exactly as it came. */
  @Override
  public String toString() {
    return new String(bytes, start, size(), UTF_8);
  }

  private int size() {
    return end - start;
  }

  private void writeTo(ByteArrayOutputStream out) {
    out.write(bytes, start, size());
  }

  private boolean startsWith(char first) {
    return start < end && bytes[start] == first;
  }

  private JsonSlice valueAt(int at) {
    return new JsonSlice(bytes, at, JsonGrammar.endOfValue(bytes, at));
  }

  /** Steps over one bracket, colon or comma and the white space around it. */
  private int next(int from) {
    return JsonGrammar.skipSpace(bytes, JsonGrammar.skipSpace(bytes, from) + 1);
  }
}
