package dotrank.it;

import static dotrank.it.EvalReport.eval;
import static dotrank.it.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code dotrank eval --from-top}, and the options that every way of replaying takes. */
final class EvalOptionsIT {
  private static final Path PYREFLY = Launch.CHECKOUT.resolve(".tools/tests/bin/pyrefly");
  private static final String APP =
      """
      import os

      def run(queue):
          os.getcwd()
          os.zabsent()
          queue.zwobble()
          queue.z
      """;

  @TempDir Path folder;

  @Test
  void fromTheTopNothingIsKnownOfOtherFilesOrOfLinesBelow() {
    Folders.venv(folder.resolve("scripts/.venv"), "zship");
    Folders.write(folder.resolve("scripts/helper.py"), "def zhelp(): ...\n");
    Folders.write(
        folder.resolve("scripts/job.py"),
        """
        import helper, parcel

        class Job:
            def first(self):
                print([self.zbelow()])
            def zbelow(self):
                helper.zhelp(parcel.zship(self.first))
        """);
    Folders.write(folder.resolve("scripts/twin.py"), "import helper\nhelper.zhelp()\n");

    EvalReport report = report(eval("--from-top", "scripts", "--analyzer", "pyrefly"));

    assertThat(report.text("method")).isEqualTo("from-top");
    assertThat(report.number("offered.cases")).isEqualTo(2);
    assertThat(report.unlisted())
        .containsExactly("job.py:5:21 zbelow", "job.py:7:16 zhelp", "twin.py:2:8 zhelp");
  }

  @Test
  void notebooksAreReplayedAndExtractedAndABrokenOneIsPassedOver() {
    String notebook = "{cells: [{cell_type: 'code', source: %s}, {cell_type: 'code', source: %s}]}";
    String text = json(notebook, "!pip install it's\nimport os", "%time os.getcwd()").toString();
    Folders.write(folder.resolve("shop/study.ipynb"), text);
    Folders.write(folder.resolve("shop/.ipynb_checkpoints/study-checkpoint.ipynb"), text);
    Folders.write(folder.resolve("shop/broken.ipynb"), text.substring(0, 40));
    Launch.dotrank("extract", "shop", "--cut", "--out", "examples", "--analyzer", "ty")
        .output(folder);

    for (Launch launch : List.of(eval("shop"), eval("--from-top", "shop"), eval("examples/shop"))) {
      Launch.Outcome outcome = launch.and("--analyzer", "ty").run(folder);

      EvalReport report = EvalReport.parse(outcome.out());
      assertThat(report.number("all.cases")).isEqualTo(1);
      assertThat(report.number("offered.cases")).isEqualTo(1);
      assertThat(outcome.err().contains("broken.ipynb: it is not a valid notebook"))
          .isEqualTo(launch.command().contains("shop"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lone", "--from-top", "--history=1"})
  void keptAnswersStartNoAnalyzerUntilSomethingChanges(String mode) throws IOException {
    TestRepository shop =
        TestRepository.create(folder.resolve("shop")).write("app.py", APP).commit();
    Path venv = Folders.venv(folder.resolve("venv"), "ship");
    Path starts = folder.resolve("starts");
    Path analyzer =
        Folders.script(
            folder.resolve("pyrefly"), "echo >> '%s'; exec '%s' lsp".formatted(starts, PYREFLY));
    Launch launch =
        eval(mode, "shop", "--letters", "0,1", "--python", venv, "--answers", "kept")
            .and("--", analyzer);

    EvalReport first = report(launch);
    assertThat(report(launch)).isEqualTo(first);
    assertThat(Files.readAllLines(starts)).hasSize(1);
    assertThat(List.of("offered", "lacking", "guessed"))
        .map(slice -> first.number(slice + ".cases"))
        .containsExactly(1.0, 1.0, 2.0);
    EvalReport afterALetter = first.list("otherLetters").get(0);
    assertThat(afterALetter.number("all.cases")).as("nothing is left of z").isEqualTo(3);
    assertThat(afterALetter.list("misses")).map(miss -> miss.text("line")).contains("queue.z");
    assertThat(afterALetter.number("offered.analyzer.mrr"))
        .isGreaterThan(first.number("offered.analyzer.mrr"));

    for (Path kept : Folders.everythingIn(folder.resolve("kept"))) {
      if (Files.isRegularFile(kept)) {
        Files.writeString(kept, "damaged");
      }
    }
    assertThat(report(launch)).isEqualTo(first);
    shop.write("app.py", APP.replace("os", "sys") + "    sys.exit()\n").commit();
    report(launch);
    assertThat(Files.readAllLines(starts)).hasSize(3);
    // Every way of replaying names its environment by the same code.
    if (mode.equals("--from-top")) {
      Folders.write(Folders.sitePackages(venv).resolve("installed.py"), "");
      report(launch);
      assertThat(Files.readAllLines(starts)).hasSize(4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lone", "--from-top", "--history=1"})
  void aFileThatTheAnalyzerFailsOnIsCounted(String mode) {
    TestRepository.create(folder.resolve("shop"))
        .write("a.py", "# fatal\nitems.append(items.pop())\n")
        .write("b.py", "items.append(1)\n")
        .commit();

    Launch.Outcome outcome = eval(mode, "shop").scripted("dies-on-fatal").run(folder);

    EvalReport report = EvalReport.parse(outcome.out());
    assertThat(report.number("failed.files")).isEqualTo(1);
    assertThat(report.number("failed.dots")).isEqualTo(2);
    assertThat(report.number("all.cases")).isEqualTo(1);
    assertThat(outcome.err()).containsPattern("skipping .*a\\.py");
  }

  @Test
  void aSecondModelIsScoredOnTheSameDots() {
    Launch sample = eval(FormatOneIT.FIXTURES.resolve("examples/cut/lending"), "--dots", 30);
    Path other = FormatOneIT.FIXTURES.resolve("model");

    EvalReport both = report(sample.and("--against", other));
    EvalReport itself = report(sample.and("--against", "shipped"));

    assertThat(both.number("all.against.mrr"))
        .isEqualTo(report(sample.and("--model", other)).number("all.dotrank.mrr"));
    assertThat(both.number("all.difference.mrr"))
        .isCloseTo(both.number("all.dotrank.mrr") - both.number("all.against.mrr"), within(1e-9));
    assertThat(itself.number("all.difference.recall1Margin")).isZero();
    assertThat(itself.number("all.dotrank.recall1Margin")).isPositive();
  }

  @Test
  void printsTheSameForPeople() {
    TestRepository.create(folder.resolve("shop"))
        .write("a.py", "# fatal\nitems.pop()\n")
        .write("b.py", "items.zabsent(items.clear)\n")
        .commit();
    Launch launch = Launch.dotrank("eval", "--history", 1, "shop", "--misses", "--letters", "0,2");

    String printed = launch.and("--against", "shipped").scripted("dies-on-fatal").output(folder);

    assertThat(printed)
        .containsPattern(
            "shop@\\p{XDigit}+/b.py:1:7: items.\\R.* list of 3, got \\*?\\w+ \\d\\.\\d\\d")
        .containsPattern("of all words\\R.*second model +difference\\R +members +0 +2 ")
        .containsPattern("lacks the member\\R.*\\R +members +0 +1 ")
        .containsSubsequence(
            "Misses among members, with letters typed: 2",
            "b.py:1:9: items.za",
            "Files that the analyzer failed on: 1",
            "Guesses are shown at",
            "With letters typed: 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --history 1 --from-top   | 2 | not both
          --history 0              | 2 | --history
          --dots 1,2               | 2 | one for each folder
          --letters=-1             | 2 | --letters
          --kinds names,nouns      | 2 | --kinds takes members, names
          --letters 99 --analyzer ty | 1 | no member has more than 99 letters
          --against gone           | 1 | model.json
          --answers shop/app.py    | 1 | app.py
          --from-top -- false      | 1 | false exited with status 1
          """)
  void badInputEndsWithOneClearLine(String arguments, int status, String advice) {
    Folders.write(folder.resolve("shop/app.py"), APP);

    Launch.Outcome outcome = eval("shop").and((Object[]) arguments.split(" ", -1)).run(folder);

    assertThat(outcome.err().lines().filter(line -> !Launch.isProgress(line)))
        .singleElement()
        .asString()
        .startsWith("dotrank: ")
        .contains(advice);
    assertThat(outcome.status()).isEqualTo(status);
  }

  private EvalReport report(Launch eval) {
    return EvalReport.of(eval, folder);
  }
}
