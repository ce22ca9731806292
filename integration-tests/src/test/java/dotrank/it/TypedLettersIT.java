package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the user typed wins, with every analyzer and the shipped model. */
@ParameterizedClass
@EnumSource(RealAnalyzer.class)
final class TypedLettersIT {
  /** Its calls make the model favour the names that are not typed. */
  static final String CODE =
      """
      import json, logging

      logging.getLogger(json.dumps(1))
      logging.error(json.dumps(2))
      logging.getLogger(json.dumps(3))
      """;

  @TempDir static Path project;
  private static TestEditor editor;

  @Parameter RealAnalyzer analyzer;

  @BeforeParameterizedClassInvocation
  static void start(RealAnalyzer analyzer) {
    editor = new TestEditor(analyzer.wrapped(), project).named("helix").initialize().awaitReady();
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    editor.close();
  }

  @ParameterizedTest
  @CsvSource({
    "json, dump, dump",
    "logging, E, ERROR",
    "logging, log, log",
    "logging, Logger, Logger"
  })
  void theTypedNameComesFirstAndNoOtherIsPreselected(String module, String letters, String wanted) {
    try (var typist = new Typist(editor, CODE + module + ".$0\n")) {
      ShownMenu first = typist.ask();
      ShownMenu last = typist.type(letters);

      assertThat(text(first.result(), "isIncomplete")).isEqualTo("true");
      assertThat(first.preselected())
          .as("what an editor that filters its first list would select")
          .allMatch(name -> name.equals(wanted) || !matches(name, letters));
      assertWins(last, letters, wanted);
    }
    assertWins(editor.menuAt(CODE + module + "." + letters + "$0\n"), letters, wanted);
  }

  @Test
  void aBackspaceBringsTheWiderListBack() {
    try (var typist = new Typist(editor, CODE + "logging.lo$0\n")) {
      typist.ask();
      typist.type("g");
      typist.backspace();
      typist.backspace();

      assertThat(typist.backspace().members()).contains("ERROR", "warning", "log");
    }
  }

  @Test
  void whatWasTypedAlsoWinsBeyondTheTop() {
    editor.pushSettings("{top: 1}");
    try {
      assertWins(editor.menuAt(CODE + "logging.Log$0\n"), "Log", null);
      assertWins(editor.menuAt(CODE + "json.dump$0\n"), "dump", "dump");
    } finally {
      editor.pushSettings("{}");
    }
  }

  @Test
  void aResolvedItemKeepsItsPlace() {
    try (var typist = new Typist(editor, CODE + "json.$0\n")) {
      typist.ask();
      JsonObject item = typist.type("du").items().get(0);
      JsonElement resolved = editor.resolve(item);

      for (String field : List.of("sortText", "preselect", "textEdit")) {
        assertThat(at(resolved, field)).as(field).isEqualTo(at(item, field));
      }
      assertThat(resolved.toString().contains(ShownMenu.STAR))
          .isEqualTo(item.toString().contains(ShownMenu.STAR));
    }
  }

  @Test
  void lettersThatRuleOutEveryMemberGetWhatAFreshRequestGets() {
    String code = "def send(client):\n    client.zap()\n    client.";
    List<String> typed;
    try (var typist = new Typist(editor, code + "$0\n")) {
      typist.ask();
      typed = typist.type("zap").guesses();
    }

    assertThat(typed).isEqualTo(editor.menuAt(code + "zap$0\n").guesses());
    if (analyzer == RealAnalyzer.TY) {
      assertThat(typed).contains("zap");
    }
  }

  @Test
  void aClassWithAnUnknownBaseIsRanked() {
    String code =
        """
        from nowhere import Base

        class Shop(Base):
            def open(self):
                self.stock = []
                self.$0
        """;

    assertThat(editor.menuAt(code).isRanked()).isTrue();
  }

  @Test
  void noKeywordIsGuessed() {
    String code = "def render(widget):\n    widget.draw()\n    return {\"class\": widget.";

    assertThat(editor.menuAt(code + "$0").names()).isNotEmpty().doesNotContain("class");
    assertThat(editor.menuAt(code + "cl$0").names()).isNotEmpty().doesNotContain("class");
  }

  private static void assertWins(ShownMenu menu, String letters, String wanted) {
    assertThat(menu.isRanked()).isTrue();
    assertThat(menu.names().stream().map(name -> tier(name, letters)).toList()).isSorted();
    assertThat(menu.names().get(0)).startsWith(letters);
    if (wanted != null) {
      assertThat(menu.names()).startsWith(wanted);
    }
    assertThat(menu.preselected()).isSubsetOf(menu.names().get(0));
  }

  private static int tier(String name, String letters) {
    if (name.startsWith(letters)) {
      return name.equals(letters) ? 0 : 1;
    }
    return name.toLowerCase(Locale.ROOT).startsWith(letters.toLowerCase(Locale.ROOT)) ? 2 : 3;
  }

  private static boolean matches(String name, String letters) {
    return name.matches("(?i).*" + String.join(".*", letters.split("", -1)));
  }
}
