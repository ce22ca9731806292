package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dotrank complete --explain}. */
final class ExplainIT {
  private static final String APP =
      """
      class Job:
          def zabble(self): ...
          def zibble(self): ...
          def zobble(self): ...

      def run(job: Job, untyped):
          job.
          untyped.zi
      """;

  private static final String USES =
      """
      def run(job, untyped):
          job.zibble()
          untyped.zibble()
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeProject() {
    Folders.write(folder.resolve("app.py"), APP);
    for (String file : List.of("a.py", "b.py", "c.py")) {
      Folders.write(folder.resolve(file), USES);
    }
  }

  @Test
  void theFirstThreeAreExplainedBelowTheTable() {
    String printed = complete("app.py:7:9", "--explain");

    assertThat(printed.lines().filter(line -> line.matches("\\d+\\. .*")))
        .hasSize(3)
        .startsWith("1. zibble");
    assertThat(printed).startsWith(complete("app.py:7:9")).contains("x2 doubles an item's odds");
    assertThat(printed.substring(printed.indexOf("1. zibble"), printed.indexOf("\n2. ")))
        .containsPattern("without signals, it would be \\d+ of \\d+\\.")
        .containsPattern("\n {3}x[\\d.]+ +project: how the project's other files")
        .containsPattern("\n {5}x[\\d.]+ +project\\.\\w+: [A-Z]");
  }

  @Test
  void jsonExplainsAsManyAsTopAndChangesNothingElse() {
    JsonElement explained = items("app.py:7:9", "--top", 4, "--explain");

    assertThat(explained.getAsJsonArray())
        .hasSize(4)
        .allSatisfy(
            item ->
                assertThat(item.getAsJsonObject().remove("explanation").getAsJsonArray())
                    .isNotEmpty());
    assertThat(explained).isEqualTo(items("app.py:7:9", "--top", 4));
  }

  @Test
  void aGuessIsExplainedAndSoAreTheTypedLetters() {
    JsonElement first = items("app.py:8:15", "--explain").getAsJsonArray().get(0);

    assertThat(text(first, "name") + " " + text(first, "guess")).isEqualTo("zibble true");
    assertThat(at(first, "explanation").getAsJsonArray())
        .map(JsonElement::getAsString)
        .startsWith("It starts with \"zi\", so only an exact match can pass it.")
        .anyMatch(line -> line.matches("x[\\d.]+ +project: .*"));
  }

  private JsonElement items(String cursor, Object... flags) {
    return at(
        JsonParser.parseString(launch(cursor).and("--json").and(flags).output(folder)), "items");
  }

  private String complete(String cursor, Object... flags) {
    return launch(cursor).and(flags).output(folder);
  }

  private static Launch launch(String cursor) {
    return Launch.dotrank("complete", cursor, "--root", ".", "--analyzer", "pyrefly");
  }
}
