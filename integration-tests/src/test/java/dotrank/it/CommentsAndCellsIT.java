package dotrank.it;

import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Comments and a notebook's other cells must not be taken for the code at the cursor. */
final class CommentsAndCellsIT {
  private static final String AT_A_DOT = "{triggerKind: 2, triggerCharacter: '.'}";

  @TempDir static Path project;
  private static TestEditor editor;

  /** With ty, whose own reading of a cell does not depend on what an earlier one leaves open. */
  private static TestEditor notebookEditor;

  private static int notebooks;

  @BeforeAll
  static void start() {
    editor = TestEditor.ready(RealAnalyzer.PYREFLY.wrapped(), project);
    notebookEditor = TestEditor.ready(RealAnalyzer.TY.wrapped(), project);
  }

  @AfterAll
  static void stop() {
    editor.close();
    notebookEditor.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = 1  # That is all.$0\n",
        "x = 1  # That is all.$0",
        "# See os.$0\nx = 1\n",
        "def f(): ...\r\n# Next.$0\r\ndef g(): ...\r\n",
        "x = '#😀'  # It's all.$0\n"
      })
  void aFullStopInACommentOpensNoMenuUnlessTheUserAsks(String code) {
    assertThat(menuAt(code, AT_A_DOT).items()).isEmpty();
    assertThat(menuAt(code, "{triggerKind: 3}").items()).isEmpty();
    assertThat(editor.menuAt(code).items()).isEmpty();
    assertThat(menuAt(code, "{triggerKind: 1}").items()).isNotEmpty();
  }

  @Test
  void norDoesAnApostrophe() {
    assertThat(menuAt("x = 1  # It'$0\n", "{triggerKind: 2, triggerCharacter: \"'\"}").items())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'#'.$0\n", "# Text.\n''.$0  # Text.\n", "'''\n# '''.$0\n"})
  void aHashThatStartsNoCommentOnTheLineChangesNothing(String code) {
    assertThat(menuAt(code, AT_A_DOT).members()).contains("join");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%%bash\necho '''(", "text = '''never closed", "print(1,", "x = f'''{y", "1 + \\"})
  void anEarlierCellChangesNothing(String cell) {
    String code = "def show(chart):\n  chart.draw_axes()\n  chart.$0";

    assertThat(menuInLast(cell, code).guesses()).contains("draw_axes");
  }

  @Test
  void aTimedStatementCounts() {
    String use = "\ndef show(chart):\n  chart.dra$0";

    assertThat(menuInLast("%time chart.draw_axes()", use).guesses()).contains("draw_axes");
    assertThat(menuInLast("", "%time chart.draw_bars()" + use).guesses()).contains("draw_bars");
  }

  private static ShownMenu menuAt(String snippet, String context) {
    String uri = editor.uri("main.py");
    JsonObject cursor = editor.open(uri, snippet);
    cursor.add("context", json(context));
    ShownMenu menu = editor.complete(cursor);
    editor.closeFile(uri);
    return menu;
  }

  /** The notebook has no file, so that the project index cannot make up for the cells. */
  private static ShownMenu menuInLast(String first, String last) {
    String notebook = "untitled:/study" + ++notebooks + ".ipynb";
    List<String> cells = List.of("cell:/" + notebooks + "#1", "cell:/" + notebooks + "#2");
    notebookEditor.server.tell(
        "notebookDocument/didOpen",
        json(
            """
            {notebookDocument: {uri: %1$s, notebookType: 'jupyter-notebook', version: 1,
                                cells: [{kind: 2, document: %2$s}, {kind: 2, document: %3$s}]},
             cellTextDocuments: [{uri: %2$s, languageId: 'python', version: 1, text: %4$s},
                                 {uri: %3$s, languageId: 'python', version: 1, text: %5$s}]}
            """,
            notebook, cells.get(0), cells.get(1), first, last.replace(TestEditor.CURSOR, "")));
    return notebookEditor.complete(notebookEditor.cursorIn(cells.get(1), last));
  }
}
