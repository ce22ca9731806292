package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dotrank.runtime.Model;
import dotrank.runtime.Suggestion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model folder and examples of format 1 give what they gave in the release that wrote them. */
final class FormatOneIT {
  static final Path FIXTURES =
      Launch.CHECKOUT.resolve("integration-tests/src/test/fixtures/format-1");

  @TempDir Path folder;

  @Test
  void theModelGivesTheReleasedProbabilitiesAndStars() throws Exception {
    Map<String, Suggestion> now = new LinkedHashMap<>();
    try (Model model = Model.load(FIXTURES.resolve("model"))) {
      for (var example : SnippetCase.allIn(FIXTURES.resolve("snippets.txt"), Set.of("members"))) {
        now.putAll(ProbabilityTable.of(model, example, folder.resolve(example.name())));
      }
    }
    Map<String, String[]> released = new LinkedHashMap<>();
    List<String> lines = Files.readAllLines(FIXTURES.resolve("expected/probabilities.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      released.put(String.join(",", List.of(cells).subList(0, 4)), cells);
    }

    // In any order: what was typed now comes first, which the release got wrong.
    assertThat(now.keySet()).containsExactlyInAnyOrderElementsOf(released.keySet());
    assertSoftly(
        softly ->
            released.forEach(
                (key, cells) -> {
                  double expected = Double.parseDouble(cells[4]);
                  Suggestion actual = now.get(key);
                  softly
                      .assertThat(actual.probability())
                      .as(key)
                      .isCloseTo(expected, near(expected));
                  softly.assertThat(actual.likely()).as(key).isEqualTo(cells[5].equals("star"));
                }));
  }

  @Test
  void theServerRanksOnlyMembersWithIt() {
    Launch server = Launch.dotrank("--model", FIXTURES.resolve("model")).scripted();
    String list = "[ {\"label\":\"zip\"}, {\"label\":\"zone\"} ]";
    try (var editor = TestEditor.ready(server, folder)) {
      new Script(editor).offer(list);

      assertThat(editor.menuAt("zone = 1\nzone.z$0").isRanked()).isTrue();
      List.of("zone = 1\nz$0", "print(z$0)", "import z$0").forEach(editor::menuAt);
      assertThat(editor.server.bodies()).filteredOn(body -> body.contains(list)).hasSize(3);
      assertThat(editor.server.shown()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"--misses, eval-misses.json", "--lone, eval-lone.json"})
  void evalGivesTheReleasedReport(String flag, String report) throws IOException {
    String printed =
        Launch.dotrank("eval", "examples/cut/lending", "--model", "model", "--json", flag)
            .output(FIXTURES);

    Map<String, JsonPrimitive> now = ReleasedJson.values(JsonParser.parseString(printed));
    Map<String, JsonPrimitive> released =
        ReleasedJson.values(ReleasedJson.read(FIXTURES.resolve("expected").resolve(report)));
    assertThat(now.keySet()).containsAll(released.keySet());
    released.forEach(
        (path, value) -> {
          if (value.isNumber()) {
            double expected = value.getAsDouble();
            assertThat(now.get(path).getAsDouble()).as(path).isCloseTo(expected, near(expected));
          } else {
            assertThat(now.get(path)).as(path).isEqualTo(value);
          }
        });
  }

  /** The network computes in floats, which another CPU sums in another order. */
  private static Offset<Double> near(double expected) {
    return within(1e-9 + 1e-4 * expected);
  }
}
