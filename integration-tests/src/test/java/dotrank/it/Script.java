package dotrank.it;

import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;

/** Gives orders to the scripted analyzer, through dotrank. */
record Script(TestEditor editor) {
  /** Makes it send this message. */
  void say(String body) {
    editor.server.ask("script/say", json("{body: %s}", body));
  }

  /** Makes it answer completions with this JSON. */
  void offer(String result) {
    editor.server.ask("script/offer", json("{result: %s}", result));
  }

  /** Sends an order that has no params and gets no answer. */
  void order(String action) {
    editor.server.tell("script/" + action, new JsonObject());
  }

  /** Kills it, and waits until dotrank has noticed. */
  JsonObject die() {
    return editor.server.response(editor.server.send("script/die", new JsonObject()));
  }

  /** The text of every message that its present process has got. */
  List<String> heard() {
    return editor.server.ask("script/heard", new JsonObject()).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  List<JsonElement> heard(String method) {
    return heard().stream()
        .map(JsonParser::parseString)
        .filter(message -> text(message, "method").equals(method))
        .toList();
  }

  boolean isAnswering() {
    JsonObject params = json("{still: 'there'}");
    return editor.server.ask("script/echo", params).equals(params);
  }
}
