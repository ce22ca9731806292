package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a menu is like in each editor: whether it is asked for again, and how long its rows are. */
final class EditorProfileIT {
  private static final String MEMBERS = "import json\njson.$0\n";
  private static final String ONLY_GUESSES = "def send(client):\n    client.$0\n";
  private static final String NAMES = "order = 1\nprint(o$0)\n";

  @TempDir Path project;

  @ParameterizedTest
  @CsvSource({"Visual Studio Code, false, false", "'', false, true", "Neovim, true, true"})
  void withPyrefly(String name, boolean asksAgain, boolean shortRows) {
    try (var editor = start(RealAnalyzer.PYREFLY.wrapped(), name)) {
      ShownMenu members = editor.menuAt(MEMBERS);
      ShownMenu guesses = editor.menuAt(ONLY_GUESSES);

      assertThat(isIncomplete(members)).isEqualTo(asksAgain);
      assertThat(isIncomplete(guesses)).isEqualTo(asksAgain);
      assertThat(isIncomplete(editor.menuAt(NAMES))).as("pyrefly may add auto-imports").isTrue();
      assertThat(guesses.items())
          .map(item -> CompletionItemKind.forValue(at(item, "kind").getAsInt()))
          .containsOnly(CompletionItemKind.Property);
      assertThat(members.items().stream().allMatch(EditorProfileIT::fitsARow)).isEqualTo(shortRows);
      JsonObject dumps = members.item("dumps");
      for (JsonElement item : List.of(dumps, editor.resolve(dumps))) {
        assertThat(fitsARow(item)).isEqualTo(shortRows);
        assertThat(at(item, shortRows ? "documentation" : "detail").toString())
            .containsOnlyOnce("def dumps(\\n")
            .contains("**kwds");
      }
    }
  }

  @Test
  void tysMembersAreCompleteUnlessItMayHaveCutThem() {
    String big =
        IntStream.range(0, 1100)
            .mapToObj("    a%d = 1\n"::formatted)
            .collect(Collectors.joining("", "class Big:\n", "Big.$0\n"));
    try (var editor = start(RealAnalyzer.TY.wrapped(), "Visual Studio Code")) {
      assertThat(isIncomplete(editor.menuAt(MEMBERS))).isFalse();
      assertThat(isIncomplete(editor.menuAt(big))).isTrue();
      assertThat(isIncomplete(editor.menuAt(NAMES))).isTrue();
    }
  }

  @Test
  void resolvingNeitherLengthensARowNorLosesTheWholeDetail() {
    String detail = "def sort(\n" + "    key: Callable,\n".repeat(5) + ") -> None";
    try (var editor = start(Launch.dotrank().scripted(), "emacs")) {
      new Script(editor).offer("[%s]".formatted(json("{label: 'sort', detail: %s}", detail)));
      JsonObject shown = editor.menuAt("names = []\nnames.$0").item("sort");
      String cut = text(ShownMenu.unranked(shown), "detail");

      assertThat(cut).startsWith("def sort(key: Callable, key").endsWith("…");
      assertThat(text(shown, "documentation")).isEqualTo(detail);
      for (String answer : List.of(cut, detail)) {
        JsonObject item =
            json(
                "{label: 'sort', detail: %s, documentation: {kind: 'markdown', value: 'Sorts.'}}",
                answer);
        editor.server.ask("script/resolveTo", json("{result: %s}", item.toString()));
        JsonElement resolved = editor.server.ask("completionItem/resolve", shown);

        assertThat(at(resolved, "detail")).isEqualTo(at(shown, "detail"));
        assertThat(text(resolved, "documentation.value"))
            .isEqualTo("```python\n" + detail + "\n```\n\nSorts.");
      }
    }
  }

  private TestEditor start(Launch launch, String name) {
    return new TestEditor(launch, project).named(name).initialize().awaitReady();
  }

  private static boolean isIncomplete(ShownMenu menu) {
    assertThat(menu.isRanked()).isTrue();
    return at(menu.result(), "isIncomplete").getAsBoolean();
  }

  private static boolean fitsARow(JsonElement item) {
    return text(item, "detail").matches(".{0,62}");
  }
}
