package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code dotrank/status} says of the analyzer, and who is told when that changes. */
final class StatusIT {
  private static final String CHANGED = "dotrank/statusChanged";

  @TempDir Path project;

  @Test
  void aClientThatAsksForItIsToldOfEachChange() {
    try (var editor = new TestEditor(Launch.dotrank().scripted("dies-on-open"), project)) {
      editor.capabilities("").add("experimental", json("{dotrankStatus: true}"));
      editor.initialize().awaitReady();
      assertThat(text(editor.status(), "analyzerState")).isEqualTo("running");
      assertThat(editor.server.bodies().get(0)).contains("capabilities");
      int before = editor.server.received(CHANGED).size();
      assertThat(before).isPositive();

      new Script(editor).die();
      assertThat(new Script(editor).isAnswering()).isTrue();
      List<JsonObject> changes = editor.server.received(CHANGED);
      assertThat(changes).hasSizeGreaterThanOrEqualTo(before + 2).noneMatch(it -> it.has("params"));

      editor.open(editor.uri("poison.py"), "");
      eventually(() -> assertThat(text(editor.status(), "analyzerState")).isEqualTo("restarting"));
      eventually(() -> assertThat(text(editor.status(), "analyzerState")).isEqualTo("stopped"));
      List<String> bodies = editor.server.bodies();
      assertThat(bodies.stream().dropWhile(body -> !body.contains("stopped restarting")))
          .anyMatch(body -> body.contains(CHANGED));
    }
  }

  @Test
  void anyOtherClientIsToldNothing() {
    try (var editor = TestEditor.ready(Launch.dotrank().scripted(), project)) {
      new Script(editor).die();
      assertThat(new Script(editor).isAnswering()).isTrue();

      assertThat(text(editor.status(), "analyzerState")).isEqualTo("running");
      assertThat(editor.server.received(CHANGED)).isEmpty();
    }
  }
}
