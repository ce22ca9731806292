package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the shipped model suggests for the rest of a line. {@code $0} marks the cursor. */
final class LineCompleterTest {
  private static Model model;

  @TempDir Path folder;

  @BeforeAll
  static void load() throws ModelException {
    model = Model.shipped();
  }

  @AfterAll
  static void close() {
    model.close();
  }

  @Test
  void aLineIsRepeatedWithTheVariableThatThisOneHas() {
    String code =
        """
        class Box:
            def __init__(self, width, height, depth, weight):
                self.width = checked(width)
                self.height = checked(height)
                self.depth = checked(depth)
                self.weight = c$0
        def checked(value): ...
        """;
    assertThat(endingsAt(code)).last().isEqualTo("hecked(weight)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# print(total, $0",
        "print(total)  # print(total, $0",
        "\"\"\"print(total, $0\"\"\"",
        "\"\"\"\nprint(total, $0\n\"\"\"",
        "\"print(total, $0\"",
        "print(total, $0 + 1)",
        "%print(total, $0"
      })
  void thereIsNoneInCommentsOrDocstringsOrBeforeCode(String line) {
    assertThat(
            endingsAt(
                "total = 1\n" + "print(total, sep=\"\", flush=True)\n".repeat(4) + line + "\n"))
        .isEmpty();
  }

  @Test
  void norOnTheLastLineOfADocstringThatIsStillOpen() {
    assertThat(endingsAt("print(1, 2)\n".repeat(6) + "$0")).isNotEmpty();
    assertThat(endingsAt("print(1, 2)\n".repeat(6) + "\"\"\"\n$0")).isEmpty();
  }

  @Test
  void aBracketThatIsClosedBelowIsNotClosedAgain() {
    String above = "total = 1\n" + "print(total, sep=\"\", flush=True)\n".repeat(4);

    assertThat(endingsAt(above + "print(total, $0\n)\n"))
        .isNotEmpty()
        .noneMatch(text -> text.contains(")"));
    assertThat(endingsAt(above + "print(total, $0\n")).anyMatch(text -> text.endsWith(")"));
  }

  @Test
  void aNameThatIsNotInScopeIsNeverSuggested() {
    String above = "def a(rows, limit):\n    print(\"too many rows\", limit)\n".repeat(4);

    assertThat(endingsAt(above + "def b(rows, limit):\n    print(\"too $0\")\n"))
        .anyMatch(text -> text.contains("limit"));
    assertThat(endingsAt(above + "def b(rows):\n    print(\"too $0\")\n"))
        .isNotEmpty()
        .noneMatch(text -> text.contains("limit"));
  }

  @Test
  void norIsAMemberOfAnotherClass() {
    String above =
        "class Cart:\n    def __init__(self):\n        self.parcels = []\n"
            + "    def show(self):\n        print(\"now holding\", self.parcels)\n".repeat(4);
    String method = "    def tell(self):\n        print(\"now $0\")\n";

    assertThat(endingsAt(above + method)).anyMatch(text -> text.contains("parcels"));
    assertThat(endingsAt(above + "class Clock:\n" + method))
        .isNotEmpty()
        .noneMatch(text -> text.contains("parcels"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "password=\"hunter2\"",
        "api_key=\"swordfish\"",
        "name=\"sk-live-abcdefghijklmnop\"",
        "name=\"postgres://shop:hunter2@db/shop\"",
        "name=\"9f86d081884c7d659a2feaa0c55ad015\"",
        "headers={\"Authorization\": \"swordfish\"}"
      })
  void norAStringThatLooksLikeASecret(String argument) {
    String line = "print(\"shop\", " + argument + ")";
    int secret = line.lastIndexOf('"', line.lastIndexOf('"') - 1) + 1;
    for (int typed = 0; typed <= secret + 2; typed++) {
      int from = typed;
      assertThat(endingsAt((line + "\n").repeat(5) + line.substring(0, typed) + "$0\n"))
          .noneMatch(text -> from + text.length() > secret && line.startsWith(text, from));
    }
  }

  @Test
  void aCancelledSuggestionStopsAtOnce() {
    var asked = new AtomicInteger();
    String code = "print(1, 2, 3, 4, 5, 6)\n".repeat(4) + "print(1";
    try (Project project = Project.start()) {
      var cursor = new LineCompleter.Cursor(Source.of(code), code.length(), folder.resolve("a.py"));

      assertThat(
              new LineCompleter(model, project).suggest(cursor, () -> asked.incrementAndGet() > 3))
          .isEmpty();
    }
    assertThat(asked).hasValue(4);
  }

  @Test
  void aFileIsReadAgainOnceItHasChanged() throws Exception {
    String code = "print(\"the parcel is";
    Path other = folder.resolve("far/away.py");
    var cursor = new LineCompleter.Cursor(Source.of(code), code.length(), folder.resolve("a.py"));
    try (Project project = Project.start()) {
      project.configure(List.of(folder), List.of());
      var completer = new LineCompleter(model, project);
      for (String state : List.of("ready", "lost")) {
        project.edit(other, () -> "print(\"the parcel is %s now\")\n".formatted(state).repeat(4));
        completer.edited(other);

        assertThat(completer.endings(cursor, () -> false))
            .isNotEmpty()
            .allMatch(line -> line.text().startsWith(" " + state));
      }
    }
  }

  /**
   * At any place of broken code, a suggestion is one line that leaves the brackets as they were.
   */
  @Test
  void anyCursorGivesNothingOrALineThatFits() {
    String code =
        """
        import os
        def load(path, *names, depth=0):  # 😀
            rows = {name: os.path.join(path, f"{name!r:>{depth}}.csv", 'a\\'b') for name in names}
            print(f"{len(rows)} rows", rows["é"],
                  [1.5, (2, 3)], r"\\d+")
        """
            .repeat(2);
    var random = new Random(1);
    int suggested = 0;
    try (Project project = Project.start()) {
      var completer = new LineCompleter(model, project);
      for (int round = 0; round < 400; round++) {
        int offset = random.nextInt(code.length() + 1);
        String closers = List.of("", "", ")", "\")", "]", "):").get(random.nextInt(6));
        String text =
            code.substring(0, offset) + closers + (random.nextBoolean() ? "\r\n" + code : "");
        for (LineCompleter.Line line :
            completer.endings(
                new LineCompleter.Cursor(Source.of(text), offset, folder.resolve("a.py")),
                () -> false)) {
          assertThat(line.text()).doesNotContain("\n", "\r", "#");
          assertThat(line.replaced()).isBetween(0, closers.length());
          assertThat(count(line.text(), "(["))
              .as(line.text())
              .isLessThanOrEqualTo(count(line.text(), ")]"));
          suggested++;
        }
      }
    }
    assertThat(suggested).isGreaterThan(50);
  }

  private static long count(String text, String signs) {
    return text.chars().filter(sign -> signs.indexOf(sign) >= 0).count();
  }

  /** Also those that are too unlikely to be shown. */
  private List<String> endingsAt(String snippet) {
    try (Project project = Project.start()) {
      var cursor =
          new LineCompleter.Cursor(
              Source.of(snippet.replace("$0", "")), snippet.indexOf("$0"), folder.resolve("a.py"));
      return new LineCompleter(model, project)
          .endings(cursor, () -> false).stream().map(LineCompleter.Line::text).toList();
    }
  }

  @Test
  void itEndsBehindAQuoteThatIsThereOnlyIfThatIsNearlySure() {
    var word = new LineCompleter.Line("dger", 0, 0.95);
    var likely = new LineCompleter.Line("dger\"", 1, 0.8);
    var sure = new LineCompleter.Line("dger\"", 1, 0.9);
    var visible = new LineCompleter.Line("dger\", x", 1, 0.8);

    assertThat(LineCompleter.best(List.of(word, likely), 0.75)).contains(word);
    assertThat(LineCompleter.best(List.of(word, sure), 0.75)).contains(sure);
    assertThat(LineCompleter.best(List.of(word, likely, visible), 0.75)).contains(visible);
  }
}
