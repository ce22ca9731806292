package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestEditor.edit;
import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a document is spelt, named or edited, it ranks as its clean twin does. */
final class AnyFileIT {
  private static final String CLEAN =
      """
      words = ["a"]
      words.reverse()

      if words:
          words.insert(0, "b")
          words.$0
      """;

  @TempDir static Path project;
  private static TestEditor editor;
  private static List<String> clean;

  @BeforeAll
  static void start() {
    editor = TestEditor.ready(RealAnalyzer.PYRIGHT.wrapped(), project);
    clean = ranked(editor.menuAt(CLEAN));
  }

  @AfterAll
  static void stop() {
    editor.close();
  }

  static Stream<Named<String>> twins() {
    return Stream.of(
        Named.of("CRLF", CLEAN.replace("\n", "\r\n")),
        Named.of("lone CR", CLEAN.replace("\n", "\r")),
        Named.of("mixed line ends", CLEAN.replace("]\n", "]\r").replace(")\n", ")\r\n")),
        Named.of("byte-order mark", "\uFEFF" + CLEAN),
        Named.of("form feed", CLEAN.replace("\n\n", "\n\f\n")),
        Named.of("tabs", CLEAN.replace("    ", "\t")),
        Named.of("no final newline", CLEAN.stripTrailing()),
        Named.of("emoji and CJK in a comment", CLEAN.replace("()\n", "()  # 😀 漢字\n")));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void spelling(String twin) {
    assertThat(ranked(editor.menuAt(twin))).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(strings = {"with%20space/main.py", "%E6%BC%A2%2B/main.py", "main.pyi"})
  void fileNames(String escaped) {
    assertThat(ranked(editor.menuAt(editor.uri("") + escaped, CLEAN))).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"untitled:Untitled-1", "file:///c%3A/My%20Code/main.py", "file:///C:/a.py"})
  void placesOutsideTheProject(String uri) {
    assertThat(ranked(editor.menuAt(uri, CLEAN))).isEqualTo(clean);
  }

  @Test
  void incrementalAndFullChangesInOneMessage() {
    String uri = editor.uri("edited.py");
    editor.open(uri, "nothing = like.it\n");
    editor.change(
        uri,
        json("{text: %s}", "words = 😀\nwords.reverse(\n"),
        edit(0, 8, 0, 10, "[\"a\"]"),
        edit(1, 999, 1, 999, ")"),
        edit(2, 0, 2, 0, "\nif words:\n    words.insert(0, \"b\")\n"));
    editor.change(uri, edit(5, 0, 5, 0, "    words.\n"));

    assertThat(ranked(editor.complete(editor.cursorIn(uri, CLEAN)))).isEqualTo(clean);
    editor.closeFile(uri);
  }

  @Test
  void nonAsciiNames() {
    String code =
        """
        class Größe:
            def ändern(self): ...
            def 測る(self): ...

        größe = Größe()
        größe.測る()
        größe.測る()
        größe.$0
        """;
    // Which of the two leads is a case in the table of ranks.
    assertThat(ranked(editor.menuAt(code)))
        .containsSubsequence("測る", "__dir__")
        .containsSubsequence("ändern", "__dir__");
  }

  @Test
  void wideCharactersBeforeAnEditAndTheCursorUnderEveryEncoding() {
    String code = CLEAN.replace("words.$0", "print('😀漢😀', words.$0)  # and on");
    Set<List<String>> rankings = new HashSet<>();
    for (String encoding : List.of("utf-8", "utf-16", "utf-32")) {
      try (var other = new TestEditor(RealAnalyzer.TY.wrapped(), project)) {
        other.capabilities("").add("general", json("{positionEncodings: [%s]}", encoding));
        assertThat(other.initialize().awaitReady().encoding()).isEqualTo(encoding);
        String uri = other.uri("main.py");
        JsonElement beforeDot = other.open(uri, code.replace(".$0", "$0")).get("position");
        other.change(uri, json("{range: {start: %1$s, end: %1$s}, text: '.'}", beforeDot));

        rankings.add(ranked(other.complete(other.cursorIn(uri, code))));
      }
    }
    assertThat(rankings).hasSize(1);
  }

  @Test
  void aNotebooksEarlierCellsAreContextEvenAfterARestart() {
    try (var other = TestEditor.ready(RealAnalyzer.TY.wrapped(), project)) {
      String notebook = other.uri("study.ipynb");
      String cell = notebook.replace("file://", "vscode-notebook-cell:") + "#";
      String setUp = "%matplotlib inline\n!pip install it's\ndef plot(chart):\n  chart.draw_axes()";
      other.server.tell(
          "notebookDocument/didOpen",
          json(
              """
              {notebookDocument: {uri: %1$s, notebookType: 'jupyter-notebook', version: 1,
                                  cells: [{kind: 2, document: %2$s}, {kind: 2, document: %3$s}]},
               cellTextDocuments: [{uri: %2$s, languageId: 'python', version: 1, text: %4$s},
                                   {uri: %3$s, languageId: 'python', version: 1, text: %5$s}]}
              """,
              notebook, cell + 1, cell + 2, setUp, "def show(chart):\n  chart"));
      other.server.tell(
          "notebookDocument/didChange",
          json(
              """
              {notebookDocument: {uri: %s, version: 2},
               change: {cells: {textContent: [{document: {uri: %s, version: 2}, changes: [%s]}]}}}
              """,
              notebook, cell + 2, edit(1, 7, 1, 7, ".dra")));
      JsonObject cursor = other.cursorIn(cell + 2, "\n  chart.dra$0");
      assertThat(other.complete(cursor).guesses()).contains("draw_axes");

      other.server.process.descendants().forEach(ProcessHandle::destroyForcibly);
      eventually(() -> assertThat(other.server.shown()).anyMatch(m -> m.contains("restarting")));
      assertThat(other.complete(cursor).guesses()).contains("draw_axes");
      ShownMenu names = other.complete(other.cursorIn(cell + 2, "def show(chart):\n  ch$0"));
      assertThat(names.isRanked()).isTrue();
      assertThat(names.members()).containsSubsequence("chart", "chr");
    }
  }

  @Test
  void aFileOfFiveMegabytes() {
    String function = "def step_%d(rows):\n    '''%s'''\n    return rows.pop()\n";
    var code = new StringBuilder();
    for (int i = 0; code.length() < 5 << 20; i++) {
      code.append(function.formatted(i, "Takes a step. ".repeat(20)));
    }
    try (var other = TestEditor.ready(RealAnalyzer.TY.wrapped(), project)) {
      JsonObject cursor = other.open(other.uri("big.py"), code + CLEAN);

      // On a busy machine the first answer may go out unranked.
      eventually(() -> assertThat(ranked(other.complete(cursor))).contains("append"));
    }
  }

  private static List<String> ranked(ShownMenu menu) {
    assertThat(menu.isRanked()).isTrue();
    assertThat(menu.guesses()).isEmpty();
    return menu.names();
  }
}
