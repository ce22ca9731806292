package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What accepting a guess away from a dot writes, with the shipped model. */
@ParameterizedClass
@EnumSource(
    names = {"PYREFLY", "TY", "ZUBAN", "JEDI"},
    value = RealAnalyzer.class)
final class WordGuessesIT {
  private static final String KEYS = "def f(row):\n    row['x-zone'] = 1\n    return row[";

  @TempDir static Path project;
  private static TestEditor editor;

  @Parameter RealAnalyzer analyzer;

  @BeforeParameterizedClassInvocation
  static void start(RealAnalyzer analyzer) {
    Path packages = Launch.CHECKOUT.resolve(".tools/cases");
    editor = TestEditor.ready(analyzer.wrapped().and("--python", packages), project);
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    editor.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          def f(c):;    c.post(zone=1);    c.post(zo$0)          | zone=   | c.post(zone=)
          def f(c):;    c.post(zone=1);    c.post(zo$0=2)        | zone=   | c.post(zone=2)
          def f(r):;    r['x-zone'] = '😀';    return '😀', r['x-z$0'] | x-zone | r['x-zone']
          def f(r):;    r['zone'] = 1;    return r["zo$0         | zone    | r["zone
          class A:;    def f(s$0): pass                          | self    | def f(self): pass
          class A:;    def __ex$0                                | __exit__ | def __exit__(self, exc_type, exc_value, traceback):
          class A:;    def run(self, n): ...;class B(A):;    def ru$0 | run | (A):;    def run(self, n):
          """)
  void theWordIsWrittenOnce(String snippet, String label, String written) {
    String code = snippet.replace(';', '\n');
    JsonObject item = editor.menuAt(code).item(label);

    assertThat(text(item, "detail")).contains("guess");
    assertThat(accept(code, item)).endsWith(written.replace(';', '\n'));
    assertThat(editor.resolve(item)).isEqualTo(item);
  }

  @Test
  void anAliasBringsItsImportIfItsPackageIsInstalled() {
    String code = "import os\r\n\r\nvalues = np$0";
    JsonObject item = editor.menuAt(code).items().get(0);

    assertThat(accept(code, item)).contains("import numpy as np").endsWith("\nvalues = np");
    assertThat(editor.menuAt("values = tf$0").guesses()).doesNotContain("tf");
  }

  @Test
  void anOpeningQuoteOpensTheMenuAndAClosingOneDoesNot() {
    assertThat(afterQuote(editor, KEYS + "'$0']").guesses()).contains("x-zone");
    assertThat(afterQuote(editor, KEYS + "'x-zone'$0]").guesses()).isEmpty();
  }

  @Test
  void aKeptListsGuessTakesInTheLettersOnce() {
    try (var typist = new Typist(editor, "def f(c):\n    c.post(sort_by=1)\n    c.post($0)")) {
      JsonObject item = typist.type("sor").item("sort_by=");

      assertThat(accept("\n\n    c.post(sor$0)", item)).endsWith("c.post(sort_by=)");
    }
  }

  @Test
  void askingForTheSignatureLeavesTheAnalyzersItemsResolvable() {
    try (var typist = new Typist(editor, "def zap():\n    'Zaps it.'\nprint($0)")) {
      JsonObject item = typist.type("za").item("zap");

      assertThat(editor.resolve(item).toString()).contains("Zaps it.");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{guesses: false}", "{scope: 'members'}"})
  void theSettingsSwitchAllOfItOff(String settings) {
    editor
        .configure(TestJson.json("{dotrank: %s}", TestJson.json(settings)))
        .pushSettings(settings);
    try {
      Connection.eventually(() -> assertThat(editor.menuAt(KEYS + "'x$0']").guesses()).isEmpty());
      assertThat(editor.menuAt("class A:\n    def f(s$0): pass").guesses()).isEmpty();
      assertThat(editor.menuAt("c.post(zone=1)\nc.post(zo$0)").guesses()).isEmpty();
    } finally {
      editor.configure(new JsonObject()).pushSettings("{}");
      Connection.eventually(
          () -> assertThat(editor.menuAt(KEYS + "'x$0']").guesses()).isNotEmpty());
    }
  }

  private static ShownMenu afterQuote(TestEditor editor, String snippet) {
    String uri = editor.uri("quoted.py");
    ShownMenu menu = editor.trigger(editor.open(uri, snippet), "'");
    editor.closeFile(uri);
    return menu;
  }

  /** The snippet after the item's edits. */
  private static String accept(String snippet, JsonObject item) {
    String code = snippet.replace(TestEditor.CURSOR, "");
    List<JsonElement> edits = new ArrayList<>();
    if (item.has("textEdit")) {
      edits.add(item.get("textEdit"));
    }
    if (item.has("additionalTextEdits")) {
      edits.addAll(item.getAsJsonArray("additionalTextEdits").asList());
    }
    Text text = Text.of(code);
    for (JsonElement edit : edits) {
      Range range = new Gson().fromJson(at(edit, "range"), Range.class);
      text =
          text.replace(
              text.offsetOf(range.getStart(), PositionEncoding.UTF_16),
              text.offsetOf(range.getEnd(), PositionEncoding.UTF_16),
              text(edit, "newText"));
    }
    return text.content();
  }
}
