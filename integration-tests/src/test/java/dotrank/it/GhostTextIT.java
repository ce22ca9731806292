package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code textDocument/inlineCompletion} and {@code complete --line}, with pyrefly and the shipped
 * model.
 */
final class GhostTextIT {
  static final String LINE = "journal.info(\"handling the order\", extra=order.details)";

  private static final String IMPORTS = "import logging\n\njournal = logging.getLogger(\"shop\")\n";
  private static final String FUNCTIONS =
      Stream.of("pick", "pack", "weigh", "label", "ship", "track", "bill", "file")
          .map(name -> "\n\ndef %s(order):\n    %s\n".formatted(name, LINE))
          .collect(Collectors.joining());
  private static final String NEW_FUNCTION = "\n\ndef refund(order):\n    ";
  static final String REPEATING = IMPORTS + FUNCTIONS + NEW_FUNCTION;

  private static final String METHOD = "textDocument/inlineCompletion";
  private static final String START = "journal.info(\"handling the order\",";
  private static final String REST = LINE.substring(START.length());

  @TempDir static Path sharedProject;
  private static TestEditor shared;
  private static int files;
  private static final List<String> opened = new ArrayList<>();

  @TempDir Path project;

  @BeforeAll
  static void start() {
    shared = ready(RealAnalyzer.PYREFLY.wrapped(), sharedProject);
  }

  /** An open file is a source for the next test's. */
  @AfterEach
  void closeFiles() {
    opened.forEach(shared::closeFile);
    opened.clear();
  }

  @AfterAll
  static void stop() {
    shared.close();
  }

  @Test
  void aLineThatTheFileRepeatsIsFinished() {
    assertThat(ghostAt(shared, REPEATING + START + "$0\n")).isEqualTo(REST);
    assertThat(ghostAt(shared, "%%bash\n" + REPEATING + START + "$0\n")).isEmpty();
    assertThat(text(shared.status(), "lines")).isEqualTo("true");
  }

  @Test
  void itsRangeCoversWhatTheEditorHasClosed() {
    JsonObject cursor =
        open(shared, REPEATING.replace("shop", "😀") + "journal.info(\"handling $0\")\n");

    JsonElement item = itemsAt(shared, cursor, "{triggerKind: 2}").get(0);

    assertThat(text(item, "insertText")).isEqualTo("the order\", extra=order.details)");
    assertThat(at(item, "range.start")).isEqualTo(at(cursor, "position"));
    assertThat(at(item, "range.end.character").getAsInt())
        .isEqualTo(at(cursor, "position.character").getAsInt() + 2);
  }

  @Test
  void itExtendsTheSelectedItemAndHasItsRange() {
    JsonObject cursor = open(shared, REPEATING + START + " extra=order.d$0\n");
    JsonObject start = at(cursor, "position").deepCopy().getAsJsonObject();
    start.addProperty("character", at(cursor, "position.character").getAsInt() - 1);
    Function<String, List<JsonElement>> selecting =
        name ->
            itemsAt(
                shared,
                cursor,
                json(
                        "{triggerKind: 2, selectedCompletionInfo: {text: %s, range: {start: %s, end: %s}}}",
                        name, start, at(cursor, "position"))
                    .toString());

    assertThat(selecting.apply("details"))
        .singleElement()
        .satisfies(item -> assertThat(text(item, "insertText")).isEqualTo("details)"))
        .satisfies(item -> assertThat(at(item, "range.start")).isEqualTo(start));
    assertThat(selecting.apply("date"))
        .allMatch(item -> text(item, "insertText").startsWith("date"));
  }

  @Test
  void itStaysWhileItIsTypedAlong() {
    JsonObject cursor = open(shared, REPEATING + "journal.info($0\n");
    String first = ghostAt(shared, cursor);

    assertThat(first).startsWith("\"handling the order\"");
    for (int typed = 1; typed < first.length(); typed++) {
      type(cursor, first.substring(typed - 1, typed));
      assertThat(ghostAt(shared, cursor)).isEqualTo(first.substring(typed));
    }
  }

  @Test
  void dismissedItStaysAwayUntilItIsAskedFor() {
    JsonObject cursor = open(shared, REPEATING + START + "$0\n");
    assertThat(ghostAt(shared, cursor)).isEqualTo(REST);

    shared.server.tell("dotrank/lineDismissed", new JsonObject());

    assertThat(ghostAt(shared, cursor)).isEmpty();
    type(cursor, " e");
    assertThat(ghostAt(shared, cursor)).isEmpty();
    assertThat(itemsAt(shared, cursor, "{triggerKind: 1}")).hasSize(1);
  }

  @Test
  void typedOverItDoesNotReturnAtThatPlace() {
    JsonObject cursor = open(shared, REPEATING + START + "$0\n");
    assertThat(ghostAt(shared, cursor)).isEqualTo(REST);

    type(cursor, "7");
    int line = at(cursor, "position.line").getAsInt();
    int column = at(cursor, "position.character").getAsInt();
    shared.change(
        text(cursor, "textDocument.uri"), TestEditor.edit(line, column - 1, line, column, ""));
    at(cursor, "position").getAsJsonObject().addProperty("character", column - 1);

    assertThat(ghostAt(shared, cursor)).isEmpty();
  }

  @Test
  void everyRequestGetsOneAnswerThoughItIsCancelledOrMakesNoSense() {
    JsonObject cursor = open(shared, REPEATING + START + "$0\n");
    List<Integer> ids = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      ids.add(shared.server.send(METHOD, cursor));
      shared.server.tell("$/cancelRequest", json("{id: %s}", ids.get(i)));
    }

    assertThat(ids.stream().map(shared.server::response))
        .allMatch(answer -> answer.has("result") || text(answer, "error.code").equals("-32800"));
    assertThat(itemsAt(shared, json("{textDocument: {uri: 'file:///unopened.py'}}"), "{}"))
        .isEmpty();
    assertThat(ghostAt(shared, cursor)).isEqualTo(REST);
  }

  @Test
  void theProjectIsASourceButNotItsExcludedFiles() {
    Folders.write(project.resolve("orders.py"), IMPORTS + FUNCTIONS);
    String snippet = IMPORTS + NEW_FUNCTION + START + "$0\n";
    try (TestEditor editor = ready(RealAnalyzer.PYREFLY.wrapped(), project)) {
      assertThat(ghostAt(editor, snippet)).isEqualTo(REST);

      editor.pushSettings("{exclude: ['orders.py']}");
      eventually(() -> assertThat(ghostAt(editor, snippet)).doesNotContain("details"));

      editor.pushSettings("{lines: false}");
      assertThat(ghostAt(editor, REPEATING + START + "$0\n")).isEmpty();
      assertThat(text(editor.status(), "lines")).isEqualTo("false");
    }
  }

  @ParameterizedTest
  @CsvSource({"true, --stdio, true", "true, --no-lines, ''", "false, --stdio, ''"})
  void itIsOfferedToEditorsThatAnnounceIt(boolean announces, String flag, String offered) {
    try (var editor = new TestEditor(Launch.dotrank(flag).scripted(), project)) {
      if (announces) {
        editor.capabilities("textDocument").add("inlineCompletion", JsonNull.INSTANCE);
      }
      JsonElement answer = editor.server.ask("initialize", editor.initializeParams);
      assertThat(text(answer, "capabilities.inlineCompletionProvider")).isEqualTo(offered);
    }
  }

  @Test
  void aStoredModelWithNoGateStillRanks() {
    Path model = Launch.CHECKOUT.resolve("integration-tests/src/test/fixtures/format-2/model");
    try (TestEditor editor =
        ready(Launch.dotrank("--model", model, "--analyzer", "pyrefly"), project)) {
      assertThat(ghostAt(editor, REPEATING + START + "$0\n")).isEmpty();
      assertThat(editor.menuAt(REPEATING + "journal.$0").names()).startsWith("info");
      assertThat(editor.server.shown()).isEmpty();
    }
    Folders.write(project.resolve("app.py"), "x\n");
    assertThat(
            Launch.dotrank("complete", "app.py:1:2", "--line", "--model", model).run(project).err())
        .contains("no gate for lines");
  }

  @Test
  void completePrintsIt() {
    Folders.write(project.resolve("app.py"), REPEATING + START + ")\n# " + START + "\n");
    long line = REPEATING.lines().count();
    String place = "app.py:%d:%d".formatted(line, START.length() + 5);

    assertThat(Launch.dotrank("complete", place, "--line").output(project).stripTrailing())
        .isEqualTo(REST);
    assertThat(Launch.dotrank("complete", place, "--line", "--json").output(project))
        .contains("\"replaces\":1");
    Launch.Outcome inComment =
        Launch.dotrank("complete", "app.py:%d:%d".formatted(line + 1, START.length() + 3), "--line")
            .run(project);
    assertThat(inComment.status()).isZero();
    assertThat(inComment.out()).isEmpty();
  }

  static TestEditor ready(Launch launch, Path root) {
    var editor = new TestEditor(launch, root);
    editor.capabilities("textDocument").add("inlineCompletion", new JsonObject());
    return editor.initialize().awaitReady();
  }

  /** In a file that is open only meanwhile. */
  static String ghostAt(TestEditor editor, String snippet) {
    JsonObject cursor = open(editor, snippet);
    String ghost = ghostAt(editor, cursor);
    editor.closeFile(text(cursor, "textDocument.uri"));
    return ghost;
  }

  private static String ghostAt(TestEditor editor, JsonObject cursor) {
    return itemsAt(editor, cursor, "{triggerKind: 2}").stream()
        .map(item -> text(item, "insertText"))
        .collect(Collectors.joining("|"));
  }

  private static JsonObject open(TestEditor editor, String snippet) {
    String uri = editor.uri("new" + ++files + ".py");
    if (editor.equals(shared)) {
      opened.add(uri);
    }
    return editor.open(uri, snippet);
  }

  private static List<JsonElement> itemsAt(TestEditor editor, JsonObject cursor, String context) {
    JsonObject params = cursor.deepCopy();
    params.add("context", JsonParser.parseString(context));
    return at(editor.server.ask(METHOD, params), "items").getAsJsonArray().asList();
  }

  /** Moves the cursor too. */
  private static void type(JsonObject cursor, String keys) {
    JsonObject position = at(cursor, "position").getAsJsonObject();
    int line = position.get("line").getAsInt();
    int column = position.get("character").getAsInt();
    shared.change(
        text(cursor, "textDocument.uri"), TestEditor.edit(line, column, line, column, keys));
    position.addProperty("character", column + keys.length());
  }
}
