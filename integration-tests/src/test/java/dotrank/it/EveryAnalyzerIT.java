package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dotrank.bridge.items.Member;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.json.JsonSlice;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The suite that every analyzer passes. */
final class EveryAnalyzerIT {
  private static final String SHOP =
      """
      class Basket:
          def add(self, item: str) -> None:
              "Puts an item in."

          def abandon(self) -> None:
              "Gives up."

          def weigh(self) -> int:
              "Says how heavy it is."
              return 0

      class Trolley:
          "Holds more."
      """;

  private static final String MAIN =
      """
      from shop import Basket

      basket = Basket()
      basket.add("tea")
      print(basket.weigh())
      print(basket.weigh() + 1)
      """;

  private static final Set<RealAnalyzer> WITHOUT_AUTO_IMPORTS =
      Set.of(RealAnalyzer.JEDI, RealAnalyzer.PYLSP, RealAnalyzer.ZUBAN);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void anEditorGetsTheSameAnswersAsFromTheAnalyzerAlone(RealAnalyzer analyzer) {
    Path project = project();
    Map<String, Object> alone;
    try (var editor = new TestEditor(analyzer.alone(), project)) {
      alone = work(editor, () -> {});
    }
    try (var editor = new TestEditor(analyzer.wrapped(), project)) {
      assertThat(work(editor, editor::awaitReady)).containsExactlyEntriesOf(alone);
      assertThat(editor.server.shown()).noneMatch(line -> line.startsWith("dotrank"));
      assertThat(editor.server.exitStatus()).isZero();
    }
    assertThat(alone.get("resolved").toString()).contains("Puts an item in");
    assertThat(alone.get("resolved after letters").toString()).contains("Puts an item in");
    assertThat(alone.get("keyword arguments")).isEqualTo(List.of("item"));
    assertThat(alone.get("auto-import from"))
        .isEqualTo(WITHOUT_AUTO_IMPORTS.contains(analyzer) ? List.of() : List.of("shop"));
    assertThat(alone.get("definition").toString()).contains("shop.py");
  }

  @ParameterizedTest
  @EnumSource
  void ranksAnyFileAndSurvivesAKill(RealAnalyzer analyzer) {
    try (var editor = TestEditor.ready(analyzer.wrapped(), project())) {
      assertThat(text(editor.status(), "analyzer")).isEqualTo(analyzer.toString());
      ShownMenu plain = editor.menuAt(MAIN + "print('ab', basket.$0, 'and more')\n");
      assertThat(plain.isRanked()).isTrue();
      // Whether it is first here too is in the table of ranks, as the cases "printed-...".
      assertThat(plain.members()).containsSubsequence("weigh", "add");
      assertThat(editor.menuAt(MAIN + "print('😀😀😀😀漢', basket.$0, 'and more')\n").members())
          .containsExactlyInAnyOrderElementsOf(plain.members())
          .containsSubsequence("weigh", "add");

      assertRanksAwayFromADot(editor);

      String uri = editor.uri("unsaved.py");
      editor.open(uri, MAIN);
      editor.change(uri, TestEditor.edit(5, 0, 5, 0, "basket.\n"));
      editor.server.process.descendants().forEach(ProcessHandle::destroyForcibly);
      eventually(() -> assertThat(editor.server.shown()).anyMatch(m -> m.contains("restarting")));

      JsonObject cursor = editor.cursorIn(uri, "\n\n\n\n\nbasket.$0");
      ShownMenu afterTheKill = editor.complete(cursor);
      assertThat(afterTheKill.isRanked()).isTrue();
      // The order of these two here is the case "used-around-a-bare-dot" in the table of ranks.
      assertThat(afterTheKill.members()).contains("weigh", "abandon");
      List<ProcessHandle> family = editor.server.process.descendants().toList();
      assertThat(editor.quit()).isZero();
      LifecycleIT.assertAllGone(family);
    }
  }

  private Path project() {
    Path project = folder.resolve("a shop");
    Folders.write(project.resolve("shop.py"), SHOP);
    Folders.write(project.resolve("main.py"), MAIN);
    return project;
  }

  /** A spell of editing, and all that it was told, less what ranking may change. */
  private static Map<String, Object> work(TestEditor editor, Runnable awaitModel) {
    Map<String, Object> seen = new LinkedHashMap<>();
    Connection server = editor.server;
    JsonElement initialized = server.ask("initialize", editor.initializeParams);
    JsonArray triggers =
        at(initialized, "capabilities.completionProvider.triggerCharacters").getAsJsonArray();
    // dotrank adds those that the analyzer lacks.
    triggers.asList().removeIf(trigger -> trigger.getAsString().matches("['\"]"));
    seen.put("initialize", initialized);
    server.tell("initialized", new JsonObject());
    awaitModel.run();

    String uri = editor.uri("main.py");
    JsonObject onAdd = editor.open(uri, MAIN.replace("add", "a$0dd"));
    JsonObject onBasket = editor.cursorIn(uri, "\n\nbas$0");
    JsonObject inCall = editor.cursorIn(uri, "\n\n\nbasket.add($0");
    seen.put("hover", server.ask("textDocument/hover", onAdd));
    seen.put("definition", server.ask("textDocument/definition", onAdd));
    seen.put("signature", server.ask("textDocument/signatureHelp", inCall));
    seen.put("highlights", server.ask("textDocument/documentHighlight", onBasket));
    seen.put(
        "symbols",
        server.ask("textDocument/documentSymbol", json("{textDocument: {uri: %s}}", uri)));
    onBasket.addProperty("newName", "cart");
    seen.put("rename", server.ask("textDocument/rename", onBasket));
    JsonObject unknown = server.response(server.send("custom/unknown", new JsonObject()));
    seen.put("unknown method", at(unknown, "error.code"));

    editor.change(uri, TestEditor.edit(5, 0, 5, 0, "basket.\n"));
    ShownMenu menu = editor.complete(editor.cursorIn(uri, "\n\n\n\n\nbasket.$0"));
    seen.put("members", menu.unranked());
    seen.put("defaults", at(menu.result(), "itemDefaults"));
    seen.put("resolved", ShownMenu.unranked(resolved(editor, seen.get("initialize"), menu, "add")));

    // Alone, each of these letters reaches the analyzer. dotrank answers those that it can.
    editor.change(uri, TestEditor.edit(5, 7, 5, 7, "a"));
    editor.complete(editor.cursorIn(uri, "\n\n\n\n\nbasket.a$0"));
    editor.change(uri, TestEditor.edit(5, 8, 5, 8, "d"));
    menu = editor.complete(editor.cursorIn(uri, "\n\n\n\n\nbasket.ad$0"));
    JsonObject afterLetters =
        ShownMenu.unranked(resolved(editor, seen.get("initialize"), menu, "add"));
    afterLetters.remove("data"); // It may say where the analyzer was asked.
    seen.put("resolved after letters", afterLetters);
    seen.put("default range after letters", at(menu.result(), "itemDefaults.editRange"));

    editor.change(uri, TestEditor.edit(5, 0, 6, 0, "import json.dec\n"));
    seen.put(
        "import",
        editor
            .complete(editor.cursorIn(uri, "\n\n\n\n\nimport json.dec$0"))
            .withoutGuesses()
            .unranked());
    editor.closeFile(uri);

    List<Member> arguments = offered(editor.menuAt(MAIN + "basket.add(it$0)\n"));
    seen.put(
        "keyword arguments",
        arguments.stream().filter(Member::keywordArgument).map(Member::name).toList());
    // pyrefly calls its list complete before the first letter, and has auto-imports at the third.
    try (var typist = new Typist(editor, MAIN + "cart = $0\n")) {
      seen.put("names", typist.ask().withoutGuesses().unranked());
      menu = typist.type("Trol");
      seen.put(
          "auto-import from",
          offered(menu).stream()
              .filter(member -> member.name().equals("Trolley"))
              .map(Member::importedFrom)
              .toList());
      if (menu.names().contains("Trolley")) {
        JsonElement item = resolved(editor, seen.get("initialize"), menu, "Trolley");
        seen.put("auto-import", ShownMenu.unranked(item));
      }
    }
    editor.quit();
    return seen;
  }

  private static List<Member> offered(ShownMenu menu) {
    return OfferedItems.in(JsonSlice.of(menu.withoutGuesses().result())).members();
  }

  private static void assertRanksAwayFromADot(TestEditor editor) {
    String code = "def weigh(parcel, zone, rounding=None): ...\ndef send(parcel, zone):\n    ";
    ShownMenu name = editor.menuAt(code + "print(z$0)\n");
    ShownMenu argument = editor.menuAt(code + "weigh(parcel, zone, r$0)\n");
    ShownMenu imported = editor.menuAt("from collections import d$0\n");
    ShownMenu bare = editor.menuAt(code + "return weigh($0)\n");

    assertThat(name.names()).containsSubsequence("zone", "zip");
    assertThat(argument.names()).containsSubsequence("rounding=", "range");
    assertThat(imported.names()).contains("defaultdict", "deque");
    assertThat(bare.preselected()).isEmpty();
    for (ShownMenu menu : List.of(name, argument, imported, bare)) {
      assertThat(menu.isRanked()).isTrue();
      assertThat(menu.guesses())
          .hasSizeLessThanOrEqualTo(10)
          .doesNotContainAnyElementsOf(menu.members());
      assertThat(menu.starred()).hasSizeLessThan(2);
    }
  }

  private static JsonElement resolved(
      TestEditor editor, Object initialized, ShownMenu menu, String name) {
    JsonObject item = menu.item(name);
    if (!item.has("data") && !at(menu.result(), "itemDefaults.data").isJsonNull()) {
      item.add("data", at(menu.result(), "itemDefaults.data"));
    }
    String resolves =
        text((JsonElement) initialized, "capabilities.completionProvider.resolveProvider");
    return resolves.equals("true") ? editor.server.ask("completionItem/resolve", item) : item;
  }
}
