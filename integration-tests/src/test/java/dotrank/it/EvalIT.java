package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code dotrank eval}, and the gate on the shipped model's accuracy. */
final class EvalIT {
  /** About 0.015 below what the shipped model reaches. Raise them when it improves. */
  private static final double LEAST_MRR_WHERE_OFFERED = 0.78;

  private static final double LEAST_MRR = 0.745;

  private static final String APP =
      """
      import os

      class Job:
          def run(self, queue):
              self.zibble = os.getcwd()
              queue.wobble(self.zibble)
      """;

  @TempDir Path folder;

  /** pylsp is pinned for the other tests, and is in no part of the corpus. */
  @Test
  void theShippedModelKeepsItsMrrOnAFixedProject() throws IOException {
    Path environment = Launch.CHECKOUT.resolve(".tools/tests");
    Path packages = Folders.sitePackages(environment);
    for (Path file : Folders.everythingIn(packages.resolve("pylsp"))) {
      if (file.toString().endsWith(".py")) {
        Folders.write(folder.resolve(packages.relativize(file)), Files.readString(file));
      }
    }

    JsonElement report = eval(".", "--dots", 400, "--python", environment);

    assertThat(number(report, "all.cases")).isEqualTo(400);
    assertThat(number(report, "offered.dotrank.mrr")).isGreaterThan(LEAST_MRR_WHERE_OFFERED);
    assertThat(number(report, "all.dotrank.mrr")).isGreaterThan(LEAST_MRR);
    assertThat(number(report, "offered.dotrank.recall1"))
        .isGreaterThan(2 * number(report, "offered.analyzer.recall1"))
        .isGreaterThan(number(report, "offered.recency.recall1"));
  }

  @Test
  void neitherTheAnalyzerNorTheIndexSeesTheRemovedText() {
    Folders.write(folder.resolve("app.py"), APP);

    JsonElement report = eval(".", "--misses");

    assertThat(number(report, "all.cases")).isEqualTo(4);
    assertThat(at(report, "misses").getAsJsonArray())
        .filteredOn(miss -> number(miss, "rank") == 0)
        .map(miss -> text(miss, "position") + " " + text(miss, "member"))
        .containsExactly("app.py:5:14 zibble", "app.py:6:15 wobble");
  }

  @Test
  void storedExamplesGiveTheSameReportWithoutAnAnalyzer() {
    Folders.write(folder.resolve("shop/app.py"), APP);
    Folders.write(folder.resolve("shop/twin.py"), APP);
    Launch.dotrank("extract", "shop", "--cut", "--out", "examples", "--analyzer", "pyrefly")
        .output(folder);

    JsonElement stored = report(Launch.dotrank("eval", "--json", "examples/shop", "--", "false"));

    assertThat(stored).isEqualTo(eval("shop"));
    assertThat(number(stored, "guessed.dotrank.recall5")).isEqualTo(1);
    assertThat(number(eval("examples/shop", "--lone"), "guessed.dotrank.recall5")).isZero();
  }

  @Test
  void printsTablesAndMissesForPeople() {
    Folders.write(folder.resolve("shop/app.py"), APP);

    assertThat(Launch.dotrank("eval", "shop", "--misses", "--analyzer", "pyrefly").output(folder))
        .containsSubsequence(
            "shop/app.py:6:15: queue.",
            "wanted wobble (not guessed)",
            "of all words",
            "dotrank",
            "most recent",
            "analyzer",
            "members              0      4 ",
            "by receiver",
            "self",
            "module",
            "local");
  }

  @Test
  void refusesExamplesWhoseAnalyzerSawWholeFiles() {
    Folders.write(folder.resolve("shop/app.py"), APP);
    Launch.dotrank("extract", "shop", "--analyzer", "ty", "--out", "examples").output(folder);

    Launch.Outcome outcome = Launch.dotrank("eval", "examples/shop").run(folder);

    assertThat(outcome.err()).contains("extract them with --cut");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          eval gone                  | 1 | gone is not a folder
          eval empty                 | 1 | found no member access in empty
          eval shop --model gone     | 1 | model.json
          eval shop -- false         | 1 | false exited with status 1
          eval shop --dots 0         | 2 | --dots
          eval                       | 2 | DIR
          extract gone               | 1 | gone is not a folder
          extract shop shop --out o  | 1 | have the same name
          extract shop --out shop/app.py | 1 | app.py
          """)
  void badInputEndsWithOneClearLine(String arguments, int status, String advice) {
    Folders.write(folder.resolve("shop/app.py"), APP);
    Folders.write(folder.resolve("empty/notes.txt"), "a.b");

    Launch.Outcome outcome = Launch.dotrank((Object[]) arguments.split(" ", -1)).run(folder);

    assertThat(outcome.err().lines().filter(line -> !Launch.isProgress(line)))
        .singleElement()
        .asString()
        .startsWith("dotrank: ")
        .contains(advice);
    assertThat(outcome.status()).isEqualTo(status);
  }

  private JsonElement eval(Object... arguments) {
    return report(Launch.dotrank("eval", "--json", "--analyzer", "pyrefly").and(arguments));
  }

  private JsonElement report(Launch eval) {
    return JsonParser.parseString(eval.output(folder));
  }

  private static double number(JsonElement json, String path) {
    return at(json, path).getAsDouble();
  }
}
