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
import org.jspecify.annotations.Nullable;

/**
 * One JSON value, seen in place among the bytes of its message. Reading through slices builds no
 * tree, and what is not read is never re-encoded, so it cannot be lost.
 *
 * <p>Asking a value for what it does not have is no error: the answer is missing or empty.
 */
public final class JsonSlice {
  /** What an object has under a name that it lacks. */
  public static final JsonSlice MISSING = trusted(new byte[0]);

  /** An object without fields. */
  public static final JsonSlice EMPTY = trusted(new byte[] {'{', '}'});

  /** A name and its value in an object. */
  public record Field(JsonSlice name, JsonSlice value) {}

  public final byte[] bytes;
  public final int start;
  public final int end;

  /** Its number in the index. */
  private final int number;

  /**
   * If it is null, one is made of this value alone when it is needed. Threads may race to do so.
   */
  private @Nullable JsonIndex index;

  private JsonSlice(byte[] bytes, int start, int end, @Nullable JsonIndex index, int number) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.index = index;
    this.number = number;
  }

  /** Takes over the array, which must not change afterwards. */
  public static JsonSlice parse(byte[] bytes) throws MalformedMessageException {
    JsonIndex index = JsonIndex.of(bytes, 0, bytes.length);
    // Jackson counts the space after a lone number as read.
    int end = bytes[index.end(0) - 1] <= ' ' ? index.end(0) - 1 : index.end(0);
    return new JsonSlice(bytes, index.start(0), end, index, 0);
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
    int at = 0;
    for (Field field : fields) {
      at = field.value().writeAfter(':', out, field.name().writeAfter(',', out, at));
    }
    out[0] = '{';
    out[size - 1] = '}';
    return trusted(out);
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
    return new JsonSlice(json, 0, size, null, 0);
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
    return size() > 2 && index().after(number) > number + 1;
  }

  /** Whether this is the string {@code ascii}. */
  public boolean is(String ascii) {
    return startsWith('"') && stringOr("").equals(ascii);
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
    if (isObject()) {
      JsonIndex all = index();
      for (int i = number + 1; i < all.after(number); i = all.after(i)) {
        if (all.name(i).equals(name)) {
          value = child(all, i);
        }
      }
    }
    return value;
  }

  /** The values of these fields, found in one pass. Of fields with one name, the last counts. */
  public JsonSlice[] pick(FieldNames names) {
    JsonSlice[] values = new JsonSlice[names.size()];
    Arrays.fill(values, MISSING);
    if (isObject()) {
      JsonIndex all = index();
      for (int i = number + 1; i < all.after(number); i = all.after(i)) {
        int place = names.indexOf(all.name(i));
        if (place >= 0) {
          values[place] = child(all, i);
        }
      }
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
    int from = start;
    for (JsonSlice value : isObject() ? children() : List.<JsonSlice>of()) {
      fields.add(new Field(nameBetween(from, value.start), value));
      from = value.end;
    }
    return fields;
  }

  public List<JsonSlice> elements() {
    return isArray() ? children() : new ArrayList<>();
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

  private JsonIndex index() {
    JsonIndex known = index;
    if (known == null) {
      try {
        known = JsonIndex.of(bytes, start, end);
      } catch (MalformedMessageException e) {
        throw new IllegalStateException("dotrank has written broken JSON", e);
      }
      index = known;
    }
    return known;
  }

  private List<JsonSlice> children() {
    List<JsonSlice> children = new ArrayList<>();
    JsonIndex all = index();
    for (int i = number + 1; i < all.after(number); i = all.after(i)) {
      children.add(child(all, i));
    }
    return children;
  }

  /** One without children in the index may be an array whose numbers were left out. */
  private JsonSlice child(JsonIndex all, int i) {
    boolean indexed = all.after(i) > i + 1;
    return new JsonSlice(bytes, all.start(i), all.end(i), indexed ? all : null, indexed ? i : 0);
  }

  /** The name, as it was written, that lies between two values of an object. */
  private JsonSlice nameBetween(int from, int to) {
    int first = from;
    int last = to - 1;
    while (bytes[first] != '"') {
      first++;
    }
    while (bytes[last] != '"') {
      last--;
    }
    return new JsonSlice(bytes, first, last + 1, null, 0);
  }
}
