package dotrank.it;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;

/** Terse JSON for tests. */
final class TestJson {
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  private TestJson() {}

  /** An object from lenient JSON, in which each {@code %s} stands for an argument's JSON form. */
  static JsonObject json(String template, Object... values) {
    Object[] encoded =
        Arrays.stream(values)
            .map(value -> GSON.toJson(value instanceof Path path ? path.toString() : value))
            .toArray();
    return JsonParser.parseString(template.formatted(encoded)).getAsJsonObject();
  }

  /** The value at a dotted path, or JSON's null. */
  static JsonElement at(JsonElement json, String path) {
    JsonElement value = json;
    for (String name : path.split("\\.", -1)) {
      boolean present = value.isJsonObject() && value.getAsJsonObject().has(name);
      value = present ? value.getAsJsonObject().get(name) : JsonNull.INSTANCE;
    }
    return value;
  }

  /** The text of the scalar at a dotted path, or the empty string. */
  static String text(JsonElement json, String path) {
    JsonElement value = at(json, path);
    return value.isJsonPrimitive() ? value.getAsString() : "";
  }
}
