package dotrank.it;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Takes JSON apart, so that it can be held against the release's while new keys are allowed. */
final class ReleasedJson {
  private ReleasedJson() {}

  static JsonElement read(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file));
  }

  /** Each number, string and boolean, by a path such as {@code .misses[3].rank}. */
  static Map<String, JsonPrimitive> values(JsonElement json) {
    Map<String, JsonPrimitive> values = new LinkedHashMap<>();
    collect("", json, values);
    return values;
  }

  /** Those paths without their indexes, each with its type: {@code .misses[].rank: number}. */
  static Set<String> keys(JsonElement json) {
    Set<String> keys = new TreeSet<>();
    values(json)
        .forEach(
            (path, value) -> {
              String type = value.isNumber() ? "number" : value.isString() ? "string" : "boolean";
              keys.add(path.replaceAll("\\[\\d+]", "[]") + ": " + type);
            });
    return keys;
  }

  private static void collect(String path, JsonElement json, Map<String, JsonPrimitive> values) {
    if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> collect(path + "." + key, value, values));
    } else if (json.isJsonArray()) {
      for (int i = 0; i < json.getAsJsonArray().size(); i++) {
        collect(path + "[" + i + "]", json.getAsJsonArray().get(i), values);
      }
    } else if (json.isJsonPrimitive()) {
      values.put(path, json.getAsJsonPrimitive());
    }
  }
}
