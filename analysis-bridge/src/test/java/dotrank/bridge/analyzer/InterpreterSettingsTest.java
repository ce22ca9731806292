package dotrank.bridge.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.RequestId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adding a project's packages must not disturb what the user has set. */
final class InterpreterSettingsTest {
  @TempDir Path project;
  private String site;
  private InterpreterSettings settings;

  @BeforeEach
  void createProject() throws IOException {
    site =
        Files.createDirectories(project.resolve(".venv/lib/python3.12/site-packages")).toString();
    Files.createFile(project.resolve(".venv/pyvenv.cfg"));
    JsonSlice params = JsonSlice.EMPTY.with("rootUri", JsonSlice.of(project.toUri().toString()));
    settings =
        new InterpreterSettings(AnalyzerProfile.BASEDPYRIGHT, Optional.empty(), params, Map.of());
  }

  @Test
  void theUsersOwnPathsAndSwitchesStay() {
    assertThat(amended("python", "{analysis: {extraPaths: ['mine'], other: null}}").get("analysis"))
        .hasToString("{\"extraPaths\":[\"mine\",\"" + site + "\"],\"other\":null}");
  }

  @Test
  void creatingASectionKeepsTheDefaultsThatItsAbsenceMeant() {
    assertThat(amended("python", "null").get("analysis", "autoSearchPaths").isTrue()).isTrue();
  }

  @Test
  void aSectionThatWouldHideAnotherIsAmendedButNeverCreated() {
    assertThat(amended("basedpyright", "null")).hasToString("null");
    assertThat(amended("basedpyright", "{analysis: {}}").toString()).contains(site);
  }

  @Test
  void theEditorsInterpreterLeavesEverySectionAlone() {
    assertThat(amended("python", "{pythonPath: 'p'}")).hasToString("{\"pythonPath\":\"p\"}");
    assertThat(amended("basedpyright", "{analysis: {}}")).hasToString("{\"analysis\":{}}");
  }

  private JsonSlice amended(String section, String value) {
    Message answer = Message.response(RequestId.fresh(), json("[" + value + "]"));
    JsonSlice asked = json("{items: [{section: " + section + "}]}");
    return settings.amendAnswer(asked, answer).result().elements().get(0);
  }

  private static JsonSlice json(String lenient) {
    return JsonSlice.of(JsonParser.parseString(lenient));
  }
}
