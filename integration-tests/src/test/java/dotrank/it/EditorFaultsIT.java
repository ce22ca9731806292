package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The editor sends what is malformed or too large. One connection lives through all of it. */
final class EditorFaultsIT {
  @TempDir static Path project;
  private static TestEditor editor;
  private static Script script;

  @BeforeAll
  static void start() {
    editor = TestEditor.ready(Launch.dotrank().scripted("forgetful"), project);
    script = new Script(editor);
  }

  @AfterAll
  static void stop() {
    editor.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"jsonrpc":                                | -32700 | null
          ''                                         | -32700 | null
          {"id":"a","method":"x","params":{oops}}    | -32700 | "a"
          []                                         | -32600 | null
          42                                         | -32600 | null
          {"jsonrpc":"2.0"}                          | -32600 | null
          {"id":"b","method":7}                      | -32600 | "b"
          """)
  void aBadBodyGetsTheProtocolsError(String body, String code, String id) {
    JsonObject error = onlyAnswerTo(Wire.frame(body));

    assertThat(text(error, "error.code")).isEqualTo(code);
    assertThat(error.get("id")).hasToString(id);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: many\r\n\r\n{}",
        "Content-Length: -5\r\n\r\n",
        "Content-Length: 99999999999999999999999\r\n\r\n",
        "Content-Type: application/json\r\n\r\n{}",
        "hello\nworld\n"
      })
  void badHeadersGetOneParseError(String bytes) {
    assertThat(text(onlyAnswerTo(bytes.getBytes(UTF_8)), "error.code")).isEqualTo("-32700");
  }

  @Test
  void aMessageMayComeAByteAtATime() {
    for (byte piece :
        Wire.frame(json("{id: 'slow', method: 'script/echo', params: ['é😀']}").toString())) {
      editor.server.wire.write(new byte[] {piece});
    }

    assertThat(script.isAnswering()).isTrue();
    assertThat(editor.server.received(""))
        .contains(json("{jsonrpc: '2.0', id: 'slow', result: ['é😀']}"));
  }

  @Test
  void aMessageOverTheLimitIsRefusedByItsId() {
    String body = "{\"id\":\"huge\",\"method\":\"x\",\"params\":\"" + "x".repeat(65 << 20) + "\"}";

    JsonObject error = onlyAnswerTo(Wire.frame(body));

    assertThat(text(error, "id")).isEqualTo("huge");
    assertThat(text(error, "error.message")).contains("64 MiB");
  }

  @Test
  void aDocumentOverTheLimitKeepsTheAnalyzersOrder() {
    ShownMenu menu = editor.menuAt("names.$0\n# " + "x".repeat(17 << 20));

    assertThat(menu.names()).containsExactly("append", "clear", "sort");
    assertThat(menu.isRanked()).isFalse();
    assertThat(editor.server.shown()).anyMatch(line -> line.contains("documents of more than"));
  }

  @Test
  void aCompletionThatMakesNoSenseStillReachesTheAnalyzer() {
    JsonObject unopened = editor.cursorIn(editor.uri("never opened.py"), "x.$0");
    for (JsonObject params : List.of(unopened, new JsonObject(), json("{position: 'here'}"))) {
      assertThat(at(editor.complete(params).item("sort"), "sortText").isJsonNull()).isTrue();
    }
  }

  private static JsonObject onlyAnswerTo(byte[] bytes) {
    int before = editor.server.received("").size();
    editor.server.wire.write(bytes);
    assertThat(script.isAnswering()).isTrue();
    List<JsonObject> answers = editor.server.received("");
    assertThat(answers).hasSize(before + 2);
    return answers.get(before);
  }
}
