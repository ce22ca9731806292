package dotrank.bridge.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.Map;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;

/** Converts between JSON text and LSP4J's typed classes. */
final class Json {
  /**
   * Set up on first use: it is slow to load, and the {@code initialize} request needs none of it.
   */
  private static final class Typed {
    static final Gson GSON = new MessageJsonHandler(Map.of(), Typed::configure).getGson();

    private static void configure(GsonBuilder builder) {
      JsonDeserializer<Position> position =
          (json, type, context) -> new Position(count(json, "line"), count(json, "character"));
      builder.disableHtmlEscaping().registerTypeAdapter(Position.class, position);
    }

    /** Some editors mean "the end" by a number too large for an int. The cast saturates. */
    private static int count(JsonElement position, String name) {
      return (int) position.getAsJsonObject().get(name).getAsDouble();
    }
  }

  private Json() {}

  static String write(Object value) {
    if (value instanceof String text) {
      return new JsonPrimitive(text).toString();
    }
    // A tree's own toString keeps its explicit nulls, which LSP4J's Gson would drop.
    if (value instanceof JsonElement || value instanceof Boolean || value instanceof Number) {
      return value.toString();
    }
    return Typed.GSON.toJson(value);
  }

  static <T> T read(String json, Class<T> type) {
    T value = Typed.GSON.fromJson(json, type);
    if (value == null) {
      throw new JsonParseException("expected " + type.getSimpleName() + " but found nothing");
    }
    return value;
  }
}
