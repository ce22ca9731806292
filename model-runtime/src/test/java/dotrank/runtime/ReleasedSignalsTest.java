package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dotrank.runtime.internal.member.Cues;
import dotrank.runtime.internal.pipeline.ModelInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A model of format 1 gets the signals, cues and guesses that it got in the release that trained
 * it. To change what a signal means, declare a new one.
 */
class ReleasedSignalsTest {
  private static final Path FIXTURES = Path.of("../integration-tests/src/test/fixtures/format-1");

  private static List<String> signals;
  private static List<String> cues;
  private static String released;

  @TempDir Path root;

  @BeforeAll
  static void readFixtures() throws IOException {
    var manifest = JsonParser.parseString(Files.readString(FIXTURES.resolve("model/model.json")));
    signals = strings(manifest.getAsJsonObject().get("signals"));
    cues = strings(manifest.getAsJsonObject().get("cues"));
    released = Files.readString(FIXTURES.resolve("expected/signals.txt"));
  }

  @Test
  void everyValueIsTheReleasedOne() throws Exception {
    String project = Files.readString(FIXTURES.resolve("signals-project.txt"));
    try (Model model = Model.load(FIXTURES.resolve("model"))) {
      String now = SignalTable.of(model, project, root, ReleasedSignalsTest::seen);

      assertThat(FIXTURES.resolve("expected/signals.txt")).hasContent(now);
    }
  }

  /** A signal has a row only where it is not 0, and a pin at 0 alone would hold nothing. */
  @Test
  void everyReleasedSignalAndCueHasAValueSomewhere() {
    assertThat(released.lines().map(line -> line.split(" ", 2)[0])).containsAll(signals);
    assertThat(signals).hasSize(201);
    assertThat(cues)
        .hasSize(16)
        .allSatisfy(cue -> assertThat(released).containsPattern("cue " + cue + ": [^<]"));
  }

  private static SignalTable.Seen seen(Ranking ranking, List<Candidate> offered) {
    ModelInput<?> input =
        Snippet.inputFor(ranking, offered.stream().map(AnalyzerItem::of).toList());
    List<String> names = input.candidates().texts();
    Map<String, String> cueValues = new LinkedHashMap<>();
    cues.forEach(cue -> cueValues.put(cue, input.cues().get(Cues.NAMES.indexOf(cue))));
    assertThat(input.signals().width()).isEqualTo(signals.size());
    return new SignalTable.Seen(
        names,
        cueValues,
        signals,
        (signal, name) -> input.signals().value(names.indexOf(name), signals.indexOf(signal)));
  }

  private static List<String> strings(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }
}
