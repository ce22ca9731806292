package dotrank.bridge.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is added to an analyzer's settings must not disturb what the user has set. */
final class InterpreterSettingsTest {
  @TempDir Path project;

  @BeforeEach
  void createEnvironment() throws IOException {
    Files.createDirectories(project.resolve("venv/lib/python3.12/site-packages"));
    Files.writeString(project.resolve("venv/pyvenv.cfg"), "home = " + project.getRoot());
  }

  @Test
  void theUsersOtherSettingsStay() {
    assertThat(amended("pyright", Optional.of(Path.of("p")), "python", "{analysis: {a: null}}"))
        .hasToString("{\"analysis\":{\"a\":null},\"pythonPath\":\"p\"}");
  }

  @Test
  void whatAnAnalyzerFindsByItselfItIsNotTold() {
    assertThat(amended("pyrefly", Optional.empty(), "python", "null")).hasToString("null");
  }

  @Test
  void anEnvironmentIsAddedUnlessTheEditorNamesOne() {
    assertThat(amended("ty", Optional.empty(), "ty", "null").toString())
        .contains(project.resolve("venv").toString());

    String named = "{configuration: {environment: {python: 'p'}}}";
    assertThat(amended("ty", Optional.empty(), "ty", named)).hasToString(json(named).toString());
  }

  private JsonSlice amended(String name, Optional<Path> python, String section, String value) {
    var analyzer =
        new Analyzer(name, Path.of(name), List.of(), AnalyzerProfile.named(name).orElseThrow());
    JsonSlice params = JsonSlice.EMPTY.with("rootUri", JsonSlice.of(project.toUri().toString()));
    RequestId id = RequestId.fresh();
    Message request =
        Message.request(
            id, "workspace/configuration", json("{items: [{section: " + section + "}]}"));
    try (var settings = new InterpreterSettings(analyzer, python, params, Map.of())) {
      return settings
          .amendAnswer(request, Message.response(id, json("[" + value + "]")))
          .result()
          .elements()
          .get(0);
    }
  }

  private static JsonSlice json(String lenient) {
    return JsonSlice.of(JsonParser.parseString(lenient));
  }
}
