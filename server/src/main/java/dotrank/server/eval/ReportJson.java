package dotrank.server.eval;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;

/** The released shapes of a report's JSON. */
public final class ReportJson {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private ReportJson() {}

  public static String of(KeysReport report) {
    return GSON.toJson(report);
  }

  /** Of {@code --kinds}. It leaves out what is measured in detail only at dots. */
  public static String byKind(Report report) {
    JsonObject json = GSON.toJsonTree(report).getAsJsonObject();
    for (JsonElement kind : json.getAsJsonObject("kinds").asMap().values()) {
      for (JsonObject after : objectsIn(kind.getAsJsonObject(), "letters")) {
        List.of("lacking", "guessed", "firstUses", "guesses", "against", "calibration", "receivers")
            .forEach(after::remove);
        objectsIn(after, "misses")
            .forEach(miss -> List.of("offered", "guessed", "top").forEach(miss::remove));
      }
    }
    return GSON.toJson(json);
  }

  /** Of members alone: the first number of letters, and any others under {@code otherLetters}. */
  public static String ofDots(Report report) {
    JsonObject heading = GSON.toJsonTree(report).getAsJsonObject();
    JsonObject members =
        heading.remove("kinds").getAsJsonObject().getAsJsonObject(WordKind.MEMBERS.id());
    JsonArray all = new JsonArray();
    for (JsonObject after : objectsIn(members, "letters")) {
      for (JsonObject miss : objectsIn(after, "misses")) {
        miss.add("member", miss.remove("wanted"));
        miss.add("receiver", miss.remove("place"));
        miss.remove("analyzerRank");
      }
      JsonObject json = heading.deepCopy();
      json.asMap().putAll(after.asMap());
      all.add(json);
    }
    JsonObject first = all.remove(0).getAsJsonObject();
    if (!all.isEmpty()) {
      first.add("otherLetters", all);
    }
    return GSON.toJson(first);
  }

  private static List<JsonObject> objectsIn(JsonObject parent, String key) {
    return parent.has(key)
        ? parent.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }
}
