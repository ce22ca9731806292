package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What no real analyzer or editor can be made to send on demand arrives byte for byte. */
final class PassThroughIT {
  private static final String DOT = "names = []\nnames.sort()\nnames.$0";

  @TempDir static Path project;
  private static TestEditor editor;
  private static Script script;

  @BeforeAll
  static void start() {
    editor = TestEditor.ready(Launch.dotrank().scripted(), project);
    script = new Script(editor);
  }

  @AfterAll
  static void stop() {
    editor.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"jsonrpc\":\"2.0\",\"method\":\"custom/x\",\"params\":{\"a\":null,\"b\":[]},\"extra\":1}",
        " { \"params\" : { } ,\n\t\"method\" : \"custom/\\u0078\" , \"jsonrpc\" : \"2.0\" } ",
        "{\"jsonrpc\":\"2.0\",\"method\":\"custom/x\",\"params\":[1.0,1e400,-0,\"<😀\\ud800>\"]}",
        "{\"jsonrpc\":\"2.0\",\"id\":12345678901234567890123,\"method\":\"script/ignore\"}",
        "{\"jsonrpc\":\"2.0\",\"id\":\"1\",\"method\":\"script/ignore\",\"params\":null}",
        "{\"jsonrpc\":\"2.0\",\"id\":\"1\",\"result\":null}",
        "{\"jsonrpc\":\"2.0\",\"id\":12345678901234567890123,\"error\":{\"code\":7,\"data\":{}}}",
        "{\"jsonrpc\":\"2.0\",\"method\":\"$/cancelRequest\",\"params\":{\"id\":\"none\"}}",
        "{\"jsonrpc\":\"2.0\",\"method\":\"$/progress\",\"params\":{\"token\":1,\"value\":[]}}",
        "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didChange\",\"params\":{\"wrong\":true}}",
        "{\"jsonrpc\":\"2.0\",\"method\":\"workspace/didChangeConfiguration\",\"params\":{\"settings\":{\"a\":null}}}"
      })
  void inBothDirections(String body) {
    editor.server.write(body);
    assertThat(script.heard()).contains(body);

    script.say(body);
    assertThat(editor.server.bodies()).contains(body);
  }

  @Test
  void nestingOfAnyDepth() {
    String deep = "[".repeat(100_000) + "]".repeat(100_000);
    String body = "{\"jsonrpc\":\"2.0\",\"method\":\"custom/deep\",\"params\":" + deep + "}";
    editor.server.write(body);
    script.say(body);

    assertThat(script.heard().contains(body)).isTrue();
    assertThat(editor.server.bodies().contains(body)).isTrue();
  }

  @Test
  void aRankedListKeepsEveryFieldAndItem() {
    String list =
        """
        {"future": null, "isIncomplete": true, "itemDefaults": {"data": {"n": 1.50}}, "items": [
          {"label": "clear", "kind": 99, "data": null, "preselect": true, "new": {"a": [ ]}},
          {"label": "sort", "detail": "(key)", "sortText": "z"},
          {"label": "sort", "insertText": "sort($1)", "sortText": "zz"}]}""";
    script.offer(list);

    ShownMenu menu = editor.menuAt(DOT);

    assertThat(menu.isRanked()).isTrue();
    assertThat(menu.withoutGuesses().unranked()).isEqualTo(new ShownMenu(json(list)).unranked());
    assertThat(menu.result().toString())
        .startsWith(
            "{\"future\":null,\"isIncomplete\":true,\"itemDefaults\":{\"data\":{\"n\":1.50}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"label\":\"\"}",
        "{\"label\":7}",
        "{\"label\":null}",
        "{}",
        "null",
        "7",
        "\"sort\"",
        "[]",
        "{\"label\":\" \",\"kind\":-1,\"sortText\":7,\"textEdit\":7,\"additionalTextEdits\":{}}",
        "{\"label\":\"(\\u0000\",\"kind\":2147483647}",
        "{\"label\":\"\\ud800\",\"kind\":1.5}"
      })
  void anOddItemIsKeptAndTheOthersAreRanked(String odd) {
    script.offer("[{\"label\":\"clear\"}," + odd + ",{\"label\":\"sort\"}]");

    try (var typist = new Typist(editor, DOT)) {
      for (ShownMenu menu : List.of(typist.ask(), typist.type("s"))) {
        List<JsonElement> items = menu.withoutGuesses().result().getAsJsonArray().asList();
        assertThat(items)
            .hasSize(3)
            .map(item -> text(item, "label"))
            .containsSubsequence("sort", "clear");
        assertThat(items)
            .map(PassThroughIT::unranked)
            .contains(unranked(JsonParser.parseString(odd)));
      }
    }
  }

  @Test
  void aListOfOddItemsAloneGetsGuessesBeforeThem() {
    script.offer("[{\"label\":\"\"}]");

    ShownMenu menu = editor.menuAt(DOT);

    assertThat(menu.guesses()).contains("sort");
    assertThat(menu.names()).endsWith("");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "additionalTextEdits: [{}]",
        "detail: 'Auto-import', data: {autoImportText: 'import so'}"
      })
  void anAutoImportIsNoExactMatch(String mark) {
    String typed = DOT.replace("$0", "so$0");
    String list = "{items: [{label: 'So'}, {label: 'so', %s}, {label: 'sort'}]}";

    script.offer(json(list.formatted("kind: 2")).toString());
    assertThat(editor.menuAt(typed).names()).containsExactly("so", "sort", "So");
    script.offer(json(list.formatted(mark)).toString());
    assertThat(editor.menuAt(typed).names()).containsExactly("sort", "so", "So");
  }

  @Test
  void aNamesSnippetAndEditsStayAndTheAnalyzersPreselectionGoes() {
    String list =
        """
        [{"label": "zip", "insertText": "zip(${1:iterable})$0", "insertTextFormat": 2,
          "preselect": true},
         {"label": "zone", "additionalTextEdits": [{"newText": "from a import zone\\n"}]},
         {"label": "zone"}]""";
    script.offer(list);

    ShownMenu bare = editor.menuAt("zone = 1\nprint($0)");
    ShownMenu typed = editor.menuAt("zone = 1\nprint(zone$0)");

    assertThat(bare.isRanked()).isTrue();
    assertThat(bare.preselected()).isEmpty();
    assertThat(bare.withoutGuesses().unranked())
        .isEqualTo(new ShownMenu(JsonParser.parseString(list)).unranked());
    assertThat(typed.members()).containsExactly("zone", "zone", "zip");
    assertThat(typed.items().get(0).has("additionalTextEdits")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'zoo'", "\\\"zoo\\\"", "0"})
  void namesAmongWhichAKeyOrAValueIsOffered(String literal) {
    assertArrivesAsItIs(
        "[ {\"label\":\"zone\"}, {\"label\":\"" + literal + "\"} ]", "zone = 1\nprint(z$0)");
  }

  @Test
  void aListOfMoreThanTenThousandItems() {
    String items =
        IntStream.range(0, 10_000).mapToObj("{\"label\":\"z%d\"}"::formatted).collect(joining(","));

    script.offer("[" + items + "]");
    assertThat(editor.menuAt("print(z$0)").isRanked()).isTrue();
    assertArrivesAsItIs("[" + items + ",{\"label\":\"zip\"}]", "print(z$0)");
    assertThat(editor.server.shown()).anyMatch(line -> line.contains("more than 10000 items"));
  }

  private static void assertArrivesAsItIs(String result, String snippet) {
    script.offer(result);
    editor.menuAt(snippet);

    assertThat(editor.server.bodies().stream().anyMatch(body -> body.contains(result))).isTrue();
  }

  private static JsonElement unranked(JsonElement item) {
    return item.isJsonObject() ? ShownMenu.unranked(item) : item;
  }

  @Test
  void partialResultsPassAndAreNotTakenForAnEmptyList() {
    script.offer("[]");
    JsonObject cursor = editor.open(editor.uri("partial.py"), DOT);
    cursor.addProperty("partialResultToken", "parts");
    String part =
        json("{method: '$/progress', params: {token: 'parts', value: [{label: 'sort'}]}}")
            .toString();

    editor.server.tell("script/sayBeforeOffer", json("{body: %s}", part));

    assertThat(editor.complete(cursor).items()).isEmpty();
    assertThat(editor.server.bodies()).contains(part);
    assertThat(editor.complete(cursor).guesses()).contains("sort");
  }

  @Test
  void anEditWhileACompletionIsPendingDoesNotChangeItsRanking() {
    script.offer("[{\"label\":\"append\"},{\"label\":\"clear\"},{\"label\":\"sort\"}]");
    String uri = editor.uri("edited.py");
    JsonObject cursor = editor.open(uri, DOT);
    ShownMenu undisturbed = editor.complete(cursor);

    editor.server.tell("script/sleep", json("{seconds: 0.5}"));
    int pending = editor.server.send("textDocument/completion", cursor);
    editor.change(uri, json("{text: '# all gone'}"));

    assertThat(undisturbed.isRanked()).isTrue();
    assertThat(at(editor.server.response(pending), "result")).isEqualTo(undisturbed.result());
  }

  @Test
  void theAnalyzerIsAskedToResolveItsOwnItemAndNeverAGuess() {
    script.offer("[{\"label\":\"sort\",\"detail\":\"(key)\"}]");
    JsonObject starred = editor.menuAt(DOT).item("sort");
    script.offer("null");
    JsonObject guess = editor.menuAt(DOT).item("sort");

    assertThat(editor.server.ask("completionItem/resolve", starred)).isEqualTo(starred);
    assertThat(editor.server.ask("completionItem/resolve", guess)).isEqualTo(guess);

    assertThat(text(starred, "detail")).isEqualTo("★ (key)");
    List<String> resolves =
        script.heard().stream().filter(body -> body.contains("completionItem/resolve")).toList();
    assertThat(resolves).singleElement().asString().contains("\"detail\":\"(key)\"");
  }
}
