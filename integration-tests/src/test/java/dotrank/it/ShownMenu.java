package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A completion result, as an editor would show it. */
record ShownMenu(JsonElement result) {
  static final String STAR = "★";

  List<JsonObject> items() {
    JsonElement items = result.isJsonArray() ? result : at(result, "items");
    if (!items.isJsonArray()) {
      return List.of();
    }
    return items.getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .sorted(
            Comparator.comparing(item -> text(item, item.has("sortText") ? "sortText" : "label")))
        .toList();
  }

  List<String> names() {
    return items().stream().map(ShownMenu::nameOf).toList();
  }

  JsonObject item(String name) {
    return items().get(names().indexOf(name));
  }

  List<String> starred() {
    return items().stream()
        .filter(item -> item.toString().contains(STAR))
        .map(ShownMenu::nameOf)
        .toList();
  }

  List<String> preselected() {
    return items().stream()
        .filter(item -> text(item, "preselect").equals("true"))
        .map(ShownMenu::nameOf)
        .toList();
  }

  List<String> guesses() {
    return items().stream().filter(ShownMenu::isGuess).map(ShownMenu::nameOf).toList();
  }

  /** The names that the analyzer vouches for. */
  List<String> members() {
    return items().stream().filter(item -> !isGuess(item)).map(ShownMenu::nameOf).toList();
  }

  /** The analyzer's items, in the order in which they were sent. */
  ShownMenu withoutGuesses() {
    JsonElement items = result.isJsonArray() ? result : at(result, "items");
    JsonArray own = items.isJsonArray() ? items.getAsJsonArray().deepCopy() : new JsonArray();
    own.asList().removeIf(item -> item.isJsonObject() && !text(item, "data.dotrank").isEmpty());
    return new ShownMenu(own);
  }

  /** Whether dotrank has numbered the items. No analyzer under test numbers its own this way. */
  boolean isRanked() {
    List<JsonObject> items = items();
    String digits = "%0" + String.valueOf(items.size()).length() + "d";
    return !items.isEmpty()
        && IntStream.range(0, items.size())
            .allMatch(i -> text(items.get(i), "sortText").equals(digits.formatted(i)));
  }

  /** The items without what ranking may change, in an order of their own. */
  List<JsonObject> unranked() {
    return items().stream()
        .map(ShownMenu::unranked)
        .sorted(
            Comparator.<JsonObject, String>comparing(item -> text(item, "label"))
                .thenComparing(JsonObject::toString))
        .toList();
  }

  static JsonObject unranked(JsonElement item) {
    JsonObject plain = item.getAsJsonObject().deepCopy();
    plain.remove("sortText");
    plain.remove("preselect");
    String detail = text(plain, "detail").replaceFirst("^" + STAR + " ?", "");
    plain.remove("detail");
    if (!detail.isEmpty()) {
      plain.addProperty("detail", detail);
    }
    return plain;
  }

  private static String nameOf(JsonObject item) {
    return text(item, "label").replaceFirst(" ?\\(.*", "");
  }

  private static boolean isGuess(JsonObject item) {
    return text(item, "detail").matches("(" + STAR + " )?guess(: .*)?");
  }
}
