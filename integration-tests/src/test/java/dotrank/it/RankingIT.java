package dotrank.it;

import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The main path: the two default analyzers and the shipped model. */
@ParameterizedClass
@EnumSource(
    names = {"PYRIGHT", "JEDI"},
    value = RealAnalyzer.class)
final class RankingIT {
  private static final String APPENDING =
      """
      def squares(numbers):
          result = []
          for number in numbers:
              result.$0
      """;

  @TempDir static Path project;
  private static TestEditor editor;
  private static TestEditor alone;

  @Parameter RealAnalyzer analyzer;

  @BeforeParameterizedClassInvocation
  static void start(RealAnalyzer analyzer) {
    alone = new TestEditor(analyzer.alone(), project).withoutBackgroundChecks();
    editor = new TestEditor(analyzer.wrapped(), project).withoutBackgroundChecks();
    for (TestEditor each : List.of(editor, alone)) {
      // Pyright offers auto-imports from the modules that it has read.
      each.initialize().menuAt("import os\nos.$0");
    }
    editor.awaitReady();
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    editor.close();
    alone.close();
  }

  @Test
  void aFileOpenedForWritingIsWrittenTo() {
    assertThat(
            rankedAt(
                """
                with open("notes.txt", "w") as out:
                    out.$0
                """))
        .containsSubsequence("write", "isatty");
  }

  @Test
  void pathIsWantedOfOsSoonerThanAbort() {
    assertThat(rankedAt("import os\n\nfolder = os.$0")).containsSubsequence("path", "abort");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text = 'a'\ntext.s$0",
        "text = 'a'\ntext.s$0wapcase()",
        "'a'.$0",
        "str(1).$0",
        "words = ['a']\nwords[0].$0",
        "text = ('a'\n    .strip()\n    .$0\n)",
        "text = 'a'\nprint(f'{text.$0}')"
      })
  void ranksAfterAnyReceiver(String snippet) {
    ShownMenu menu = editor.menuAt(snippet);

    assertThat(menu.isRanked()).isTrue();
    assertThat(menu.members()).contains("swapcase");
    assertThat(menu.unranked()).isEqualTo(alone.menuAt(snippet).unranked());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import os\nprint('see os.$0')",
        "import os\nprint(f'os.$0 {1}')",
        "size = 1.$0",
        "size = ...$0",
        "zebra = 1\n# see ze$0",
        "zebra = 1\nprint('ze$0')",
        "sizes = {'small': 1}\nsizes[$0]"
      })
  void leavesOtherCompletionsAlone(String snippet) {
    assertThat(editor.menuAt(snippet)).isEqualTo(alone.menuAt(snippet));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sizes = {'small': 1}\nsizes['sm$0']",
        "zebra = 1\ndef ze$0",
        "zebra = 1\nclass Ze$0",
        "zebra = 1\nimport os as ze$0",
        "zebra = 1\ndef feed(ze$0): ..."
      })
  void inAKeyOrANewNameNoItemIsLost(String snippet) {
    assertThat(editor.menuAt(snippet).members())
        .containsExactlyInAnyOrderElementsOf(alone.menuAt(snippet).names());
  }

  @Test
  void aDotInACommentOpensNoMenu() {
    assertThat(editor.menuAt("import os\n# see os.$0").items()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import json.$0",
        "from json.$0",
        // Not os, to whose constants two jedi processes give different kinds.
        "from textwrap import $0",
        "zebra_count = 1\nzebra_$0",
        "def feed(zebra: $0): ...",
        "@pro$0\ndef feed(): ...",
        "class Zebra(Ex$0): ...",
        "try: pass\nexcept Va$0"
      })
  void ranksNamesAndImportsWithoutGuessesAndWithOneStarAtMost(String snippet) {
    ShownMenu menu = editor.menuAt(snippet);

    assertThat(menu.isRanked()).isTrue();
    assertThat(menu.withoutGuesses().unranked()).isEqualTo(alone.menuAt(snippet).unranked());
    assertThat(menu.starred()).hasSizeLessThan(2);
  }

  @Test
  void whereNoNameIsOfferedNoneIsGuessed() {
    for (String snippet : List.of("from .$0", "def f(client):\n    client.qzx()\n    qzx$0")) {
      assertThat(editor.menuAt(snippet).unranked()).isEqualTo(alone.menuAt(snippet).unranked());
    }
  }

  @Test
  void aTypedDotAndAKeyGetTheSameOrderEveryTime() {
    JsonObject cursor = editor.open(editor.uri("typed.py"), APPENDING);
    cursor.add("context", json("{triggerKind: 2, triggerCharacter: '.'}"));
    List<String> typed = editor.complete(cursor).names();
    cursor.add("context", json("{triggerKind: 1}"));

    assertThat(editor.complete(cursor).names()).isEqualTo(typed);
    editor.closeFile(editor.uri("typed.py"));
  }

  @Test
  void theLikeliestAreStarredAndTheFirstIsPreselected() {
    ShownMenu menu = editor.menuAt(APPENDING);

    assertThat(menu.starred()).hasSizeBetween(1, 5).startsWith("append");
    assertThat(menu.names()).startsWith(menu.starred().toArray(String[]::new));
    assertThat(menu.items().stream().filter(item -> item.has("preselect")))
        .containsExactly(menu.item("append"));
    assertThat(menu.item("append").get("label").getAsString()).isEqualTo("append");
  }

  @Test
  void anUntypedReceiverGetsMarkedGuessesThatMatchWhatIsTyped() {
    String code = "def send(client):\n    client.open_channel()\n    client.flush()\n    client.";

    ShownMenu menu = editor.menuAt(code + "$0");

    assertThat(alone.menuAt(code + "$0").items()).isEmpty();
    assertThat(menu.guesses()).contains("flush", "close").isEqualTo(menu.names());
    assertThat(text(menu.result(), "isIncomplete")).isEqualTo("false");
    assertThat(editor.menuAt(code + "op$0").guesses())
        .contains("open_channel")
        .allMatch(name -> name.regionMatches(true, 0, "op", 0, 2));
  }

  @Test
  void theCommandLinePrintsTheOrderThatAnEditorGets(@TempDir Path other) {
    Path file = Folders.write(other.resolve("main.py"), APPENDING.replace(TestEditor.CURSOR, ""));
    String printed =
        Launch.dotrank("complete", file + ":4:16", "--json", "--analyzer", analyzer).output(other);

    assertThat(CompleteIT.namesIn(printed)).isEqualTo(rankedAt(APPENDING));
  }

  private static List<String> rankedAt(String snippet) {
    return editor.menuAt(snippet).members();
  }
}
