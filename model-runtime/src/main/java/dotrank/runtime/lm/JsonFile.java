package dotrank.runtime.lm;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the JSON of a checkpoint, so that any wrong shape is reported as damage to its file. */
public final class JsonFile {
  public interface Reading<T> {
    T of(JsonObject json) throws LanguageModelException;
  }

  private JsonFile() {}

  public static <T> T read(Path file, Reading<T> reading)
      throws IOException, LanguageModelException {
    return read(file, Files.readAllBytes(file), reading);
  }

  public static <T> T read(Path file, byte[] json, Reading<T> reading)
      throws LanguageModelException {
    try {
      return reading.of(
          JsonParser.parseString(new String(json, StandardCharsets.UTF_8)).getAsJsonObject());
    } catch (RuntimeException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw LanguageModelException.damaged(file, cause.substring(0, Math.min(120, cause.length())));
    }
  }

  /** Empty for null too. */
  public static Optional<JsonElement> optional(JsonObject json, String key) {
    return Optional.ofNullable(json.get(key)).filter(value -> !value.isJsonNull());
  }

  public static JsonElement required(JsonObject json, String key) {
    return optional(json, key).orElseThrow(() -> new IllegalArgumentException("it lacks " + key));
  }

  public static boolean flag(JsonObject json, String key, boolean otherwise) {
    return optional(json, key).map(JsonElement::getAsBoolean).orElse(otherwise);
  }
}
