package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The settings, from each of their three sources. */
final class SettingsIT {
  private static final String TYPED = "import os\n\nos.path.join('a')\nos.path.join('b')\nos.$0";
  private static final String UNTYPED = "def f(thing):\n    thing.zap()\n    thing.za$0";

  private static final String NAME = "zone = 1\nprint(z$0)";

  @TempDir Path project;

  @Test
  void initializationOptionsSwitchOffStarsAndGuesses() {
    try (var editor = editor()) {
      editor
          .options(json("{dotrank: {stars: false, guesses: false, scope: members}}"))
          .initialize()
          .awaitReady();

      assertPlain(editor);
      assertThat(editor.server.shown()).as("ty warns of options that it does not know").isEmpty();
    }
  }

  @Test
  void theWorkspaceConfigurationIsPulledAndPushedAndOverridesThem() {
    try (var editor = editor()) {
      editor.options(json("{dotrank: {stars: true}}")).initialize().awaitReady();
      assertThat(editor.menuAt(TYPED).starred()).startsWith("path");
      assertThat(editor.menuAt(NAME).isRanked()).isTrue();

      editor.configure(json("{dotrank: {stars: false, guesses: false, scope: members}}"));
      editor.server.tell("workspace/didChangeConfiguration", json("{settings: null}"));
      eventually(() -> assertPlain(editor));

      editor.pushSettings("{guesses: true}");
      assertThat(editor.menuAt(TYPED).starred()).startsWith("path");
      assertThat(editor.menuAt(UNTYPED).guesses()).contains("zap");
      assertThat(editor.menuAt(NAME).isRanked()).isTrue();
    }
  }

  @Test
  void flagsOverrideEverything() {
    Folders.write(project.resolve("left out/a.py"), "a.b");
    try (var editor =
        editor("--no-stars", "--no-guesses", "--scope", "members", "--exclude", "left out")) {
      editor.configure(json("{dotrank: {stars: true, guesses: true, scope: all, exclude: []}}"));
      editor.initialize().awaitReady();

      assertThat(text(editor.status(), "indexedFiles")).isEqualTo("0");
      assertPlain(editor);
    }
  }

  @Test
  void topRanksThatManyAndLeavesTheRestInTheAnalyzersOrder() {
    try (var editor = editor().initialize().awaitReady()) {
      List<String> best = editor.menuAt(TYPED).names().subList(0, 3);
      editor.pushSettings("{top: 0}");
      ShownMenu own = editor.menuAt(TYPED);
      editor.pushSettings("{top: 3}");

      List<String> expected = new ArrayList<>(own.names());
      expected.removeAll(best);
      expected.addAll(0, best);
      assertThat(own.isRanked()).isFalse();
      assertThat(editor.menuAt(TYPED).names()).isEqualTo(expected).isNotEqualTo(own.names());
    }
  }

  @Test
  void aBadValueIsNamedOnceAndTheOthersHold() {
    try (var editor = editor().initialize().awaitReady()) {
      editor.pushSettings("{top: 'many', stars: false}");
      editor.pushSettings("{top: 'many', stars: false}");

      assertThat(editor.menuAt(TYPED).starred()).isEmpty();
      assertThat(editor.server.shown()).singleElement().asString().contains("dotrank.top", "many");

      editor.pushSettings("{scope: names}");
      assertThat(editor.menuAt(NAME).isRanked()).isTrue();
      assertThat(editor.server.shown()).last().asString().contains("all or members", "names");
    }
  }

  @Test
  void theStarGoesIntoLabelDetailsWhereTheEditorShowsThem() {
    try (var editor = editor()) {
      editor
          .capabilities("textDocument.completion.completionItem")
          .addProperty("labelDetailsSupport", true);
      JsonObject path = editor.initialize().awaitReady().menuAt(TYPED).item("path");

      assertThat(text(path, "labelDetails.detail")).endsWith(ShownMenu.STAR);
      assertThat(text(path, "detail")).doesNotContain(ShownMenu.STAR);
    }
  }

  private TestEditor editor(Object... flags) {
    return new TestEditor(RealAnalyzer.TY.wrapped().and(flags), project);
  }

  private static void assertPlain(TestEditor editor) {
    ShownMenu typed = editor.menuAt(TYPED);
    assertThat(typed.names()).startsWith("path");
    assertThat(typed.result().toString()).doesNotContain(ShownMenu.STAR, "\"preselect\"");
    assertThat(editor.menuAt(UNTYPED).items()).isEmpty();
    assertThat(editor.menuAt(NAME))
        .matches(menu -> menu.names().contains("zone") && !menu.isRanked());
  }
}
