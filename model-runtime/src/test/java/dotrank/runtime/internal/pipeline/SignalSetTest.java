package dotrank.runtime.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.member.CheapWeights;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.signal.SignalMatrix;
import dotrank.runtime.internal.task.CandidateName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Only the signals that a model names are computed. */
class SignalSetTest {
  private static final Path MODEL =
      Path.of("../integration-tests/src/test/fixtures/format-1/model");

  @Test
  void theColumnsAreTheModelsSignalsInItsOrder() throws Exception {
    SignalMatrix matrix = computedWithoutAProject("name.private", "dot.on_self", "name.class");

    assertThat(matrix.width()).isEqualTo(3);
    assertThat(matrix.values()).containsExactly(0, 32, 32, 32, 32, 0);
  }

  /** What the test above relies on to show that the other signals were left alone. */
  @Test
  void aSignalThatReadsTheProjectFailsWithoutOne() {
    for (String signal : List.of("project.uses", "file.uses", "words.in_near")) {
      assertThatNullPointerException().isThrownBy(() -> computedWithoutAProject(signal));
    }
  }

  @SuppressWarnings("NullAway") // The project is missing so that any look at it fails.
  private static SignalMatrix computedWithoutAProject(String... names) throws Exception {
    JsonObject json =
        JsonParser.parseString(Files.readString(MODEL.resolve("model.json"))).getAsJsonObject();
    json.add("signals", new Gson().toJsonTree(names));
    byte[] network = Files.readAllBytes(MODEL.resolve("model.onnx"));
    var signals = Manifest.parse(json.toString().getBytes(UTF_8), network).members().signals();

    CompletionContext context = CompletionContext.at(ParsedFile.of("self."), 5).orElseThrow();
    var priors = new Priors(receiver -> List.of(), UsageTable.EMPTY, Priors.Training.WHOLE_LISTS);
    var task =
        MemberTask.of(
            new FileView(context, FileView.Hidden.NAME),
            null,
            signals,
            priors,
            CheapWeights.BUILT_IN);
    var candidates = List.of(new CandidateName("Meta", 7), new CandidateName("_cache", 5));
    return Pipeline.inputFor(task, candidates).signals();
  }
}
