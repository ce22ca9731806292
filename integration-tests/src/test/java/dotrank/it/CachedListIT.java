package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which letters cost a trip to the analyzer. The scripted one counts them. */
final class CachedListIT {
  private static final String DOT = "names = []\nnames.sort()\nnames.$0\n";
  private static final String ITEMS = "[{\"label\":\"sorted\"},{\"label\":\"sort\"}]";

  @TempDir static Path project;
  private static TestEditor editor;
  private static Script script;
  private int earlierTrips;

  @BeforeAll
  static void start() {
    editor = TestEditor.ready(Launch.dotrank().scripted(), project);
    script = new Script(editor);
  }

  @AfterAll
  static void stop() {
    editor.close();
  }

  @BeforeEach
  void offer() {
    script.offer(ITEMS);
    earlierTrips = script.heard("textDocument/completion").size();
  }

  @Test
  void lettersAndBackspacesWithinTheWordCostNone() {
    try (var typist = new Typist(editor, DOT)) {
      ShownMenu first = typist.ask();

      assertThat(typist.type("sort").names()).containsExactly("sort", "sorted");
      assertThat(typist.type("e").names()).containsExactly("sorted", "sort");
      Stream.of("e", "t", "r", "o").forEach(letter -> typist.backspace());
      assertThat(typist.backspace()).isEqualTo(first);
      assertThat(trips()).isEqualTo(1);
    }
  }

  @Test
  void norDoTheyInAnEditorThatSendsTheWholeText() {
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();
      editor.change(typist.uri, json("{text: %s}", DOT.replace("$0", "sorte")));

      assertThat(editor.complete(editor.cursorIn(typist.uri, "\n\nnames.sorte$0")).names())
          .startsWith("sorted");
      assertThat(trips()).isEqualTo(1);
    }
  }

  @Test
  void aNameCostsATripBeforeItsFirstLetterAndOneAfterIt() {
    try (var typist = new Typist(editor, "sort = 1\nprint($0)\n")) {
      typist.ask();

      assertThat(typist.type("sort").members()).containsExactly("sort", "sorted");
      assertThat(typist.type("e").members()).containsExactly("sorted", "sort");
      assertThat(trips()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"isIncomplete\":true,\"items\":" + ITEMS + "}", "[]", "null"})
  void anIncompleteOrEmptyListIsAskedForAgain(String result) {
    script.offer(result);
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();

      assertThat(typist.type("so").names()).contains("sort");
      assertThat(trips()).isEqualTo(3);
    }
  }

  @Test
  void soIsOneThatALongerPrefixMayHaveNarrowed() {
    try (var typist = new Typist(editor, DOT.replace("$0", "so$0"))) {
      typist.ask();
      script.offer("[{\"label\":\"split\"}]");

      assertThat(typist.backspace().members()).containsExactly("split");
    }
  }

  @Test
  void aSecondRequestAtOnePlaceGetsAFreshListUnlessItIsOnlyForBeingIncomplete() {
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();
      script.offer("[{\"label\":\"split\"}]");
      JsonObject retrigger = typist.cursor();
      retrigger.add("context", json("{triggerKind: 3}"));

      assertThat(editor.complete(retrigger).names()).contains("sort");
      assertThat(typist.ask().members()).containsExactly("split");
    }
  }

  /** The benchmark relies on this, to time the analyzer and not the cache. */
  @Test
  void aDotThatIsDeletedAndTypedAgainCostsATrip() {
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();
      editor.change(typist.uri, TestEditor.edit(2, 5, 2, 6, ""));
      editor.change(typist.uri, TestEditor.edit(2, 5, 2, 5, "."));
      typist.ask();

      assertThat(trips()).isEqualTo(2);
    }
  }

  @Test
  void theLetterThatRulesOutEveryMemberIsAskedAboutOnce() {
    try (var typist = new Typist(editor, "names.zap()\nnames.$0")) {
      typist.ask();
      typist.type("zap");

      assertThat(trips()).isEqualTo(2);
    }
    try (var typist = new Typist(editor, "names.zap()\nnames.$0")) {
      typist.ask();
      script.offer("null");

      assertThat(typist.type("z").guesses()).contains("zap");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", " ", ".", "\n", "1"})
  void whatIsNoPartOfTheWordGoesToTheAnalyzer(String key) {
    script.offer("[{\"label\":%s}]".formatted(json("{a: %s}", "a" + key).get("a")));
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();
      typist.type(key);

      assertThat(trips()).isEqualTo(2);
    }
  }

  static Stream<Named<Consumer<String>>> changes() {
    return Stream.of(
        Named.of("an edit above", uri -> editor.change(uri, TestEditor.edit(0, 8, 0, 10, "{}"))),
        Named.of("an edit below", uri -> editor.change(uri, TestEditor.edit(3, 0, 3, 0, "x"))),
        Named.of("another document", uri -> editor.change(uri + "i", json("{text: 'x'}"))),
        Named.of("a completion elsewhere", uri -> editor.complete(editor.cursorIn(uri, "na$0"))),
        Named.of(
            "a completion in no document",
            uri -> editor.complete(editor.cursorIn(uri + "i", "$0"))),
        Named.of("settings", uri -> editor.pushSettings("{}")),
        Named.of(
            "settings that the analyzer asked for",
            uri -> editor.server.write("{\"jsonrpc\":\"2.0\",\"id\":\"s\",\"result\":[{}]}")),
        Named.of(
            "a file on disk",
            uri -> editor.server.tell("workspace/didChangeWatchedFiles", json("{changes: []}"))),
        Named.of("a command", uri -> editor.server.ask("workspace/executeCommand", json("{}"))),
        Named.of(
            "a restart",
            uri -> {
              script.die();
              eventually(() -> assertThat(script.isAnswering()).isTrue());
            }));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void noListOutlivesAChange(Consumer<String> change) {
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();
      change.accept(typist.uri);
      script.offer("[{\"label\":\"split\"}]");

      assertThat(typist.type("s").members()).containsExactly("split");
    }
  }

  @Test
  void inANotebookOnlyTheCellsOwnLettersKeepTheList() {
    String notebook = editor.uri("a.ipynb");
    List<String> cells = List.of("cell:1", "cell:2");
    editor.server.tell(
        "notebookDocument/didOpen",
        json(
            """
            {notebookDocument: {uri: %1$s, notebookType: 'jupyter-notebook', version: 1,
                                cells: [{kind: 2, document: %2$s}, {kind: 2, document: %3$s}]},
             cellTextDocuments: [{uri: %2$s, languageId: 'python', version: 1, text: 'names = []'},
                                 {uri: %3$s, languageId: 'python', version: 1, text: 'names.'}]}
            """,
            notebook, cells.get(0), cells.get(1)));
    script.offer(json("{items: [{label: 'sort', textEdit: %s}]}", replacing(0, 6, 6)).toString());
    editor.complete(editor.cursorIn(cells.get(1), "names.$0"));

    editCell(notebook, cells.get(1), "names.s");
    ShownMenu menu = editor.complete(editor.cursorIn(cells.get(1), "names.s$0"));
    assertThat(at(menu.item("sort"), "textEdit")).isEqualTo(replacing(0, 6, 7));
    assertThat(trips()).isEqualTo(1);

    editCell(notebook, cells.get(0), "names = {}");
    editCell(notebook, cells.get(1), "names.so");
    editor.complete(editor.cursorIn(cells.get(1), "names.so$0"));
    assertThat(trips()).isEqualTo(2);
  }

  @Test
  void anAnalyzerThatResolvesToItsStoredItemDoesNotUndoTheRanges() {
    JsonObject stored =
        json("{label: 'sort', sortText: 'z', preselect: false, textEdit: %s}", replacing(2, 6, 6));
    script.offer("[" + stored + "]");
    try (var typist = new Typist(editor, DOT)) {
      typist.ask();
      JsonObject shown = typist.type("so").item("sort");
      editor.server.ask("script/resolveTo", json("{result: %s}", stored.toString()));

      assertThat(at(shown, "textEdit")).isEqualTo(replacing(2, 6, 8));
      assertThat(editor.server.ask("completionItem/resolve", shown)).isEqualTo(shown);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"utf-8", "utf-16", "utf-32"})
  void zubansRangesAreThoseOfAFreshListInEveryEncoding(String encoding) {
    String code = "class A:\n    é𠀀漢x = 1\nprint('😀', A.$0, 1)\n";
    try (var zuban = new TestEditor(RealAnalyzer.ZUBAN.wrapped(), project)) {
      zuban.capabilities("").add("general", json("{positionEncodings: [%s]}", encoding));
      try (var typist = new Typist(zuban.initialize().awaitReady(), code)) {
        typist.ask();
        JsonObject cached = typist.type("é𠀀漢").item("é𠀀漢x");

        assertThat(zuban.encoding()).isEqualTo(encoding);
        assertThat(text(cached, "textEdit.range.end.character"))
            .isEqualTo(text(typist.cursor(), "position.character"));
        assertThat(cached).isEqualTo(typist.ask().item("é𠀀漢x"));
      }
    }
  }

  private int trips() {
    return script.heard("textDocument/completion").size() - earlierTrips;
  }

  private static JsonObject replacing(int line, int start, int end) {
    return json(
        "{range: %s, newText: 'sort'}", TestEditor.edit(line, start, line, end, "").get("range"));
  }

  private static void editCell(String notebook, String cell, String text) {
    editor.server.tell(
        "notebookDocument/didChange",
        json(
            """
            {notebookDocument: {uri: %s, version: 2},
             change: {cells: {textContent: [{document: {uri: %s, version: 2},
                                             changes: [{text: %s}]}]}}}
            """,
            notebook, cell, text));
  }
}
