package dotrank.it;

import static dotrank.it.TestEditor.CURSOR;
import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The menu at a case's cursor, in the words of docs/ranks.md. */
final class CaseMenu {
  private static final Pattern IMPORT = Pattern.compile("(?:from|import) ([\\w.]+)");
  private static final Pattern FROM_IMPORT = Pattern.compile("from ([\\w.]+) import");

  private CaseMenu() {}

  /** Asks as an editor does: at a dot, at a quote and at every letter. */
  static List<String> typedInto(TestEditor editor, String uri, SnippetCase example) {
    // As a user's pause would, this lets the examples of the file's packages be counted.
    return typedInto(editor, uri, example, editor::awaitReady);
  }

  /** The same for an analyzer with no dotrank around it. */
  static List<String> typedIntoAnalyzer(TestEditor editor, String uri, SnippetCase example) {
    return typedInto(editor, uri, example, () -> {});
  }

  private static List<String> typedInto(
      TestEditor editor, String uri, SnippetCase example, Runnable whenOpen) {
    String typed = example.typed();
    String untyped = example.untyped();
    int cursor = untyped.indexOf(CURSOR);
    String sign = untyped.substring(Math.max(0, cursor - 1), cursor);
    try (var typist = new Typist(editor, uri, untyped)) {
      whenOpen.run();
      Optional<ShownMenu> first = Optional.empty();
      if (sign.matches("[\"']")) {
        first = Optional.of(editor.trigger(typist.cursor(), sign));
      } else if (typed.isEmpty() || sign.equals(".")) {
        first = Optional.of(typist.ask());
      }
      return names(typed.isEmpty() ? first.orElseThrow() : typist.type(typed), example);
    }
  }

  /** Asks only after the last letter, which is enough for an analyzer alone. */
  static List<String> askedOf(TestEditor editor, String uri, SnippetCase example) {
    return example.typed().isEmpty()
        ? typedInto(editor, uri, example, () -> {})
        : names(editor.menuAt(uri, example.snippet()), example);
  }

  /** The items that start with the typed letters in any case, as an editor would narrow them. */
  static List<String> names(ShownMenu menu, SnippetCase example) {
    String typed = example.typed();
    return menu.items().stream()
        .map(item -> nameOf(item, example.snippet()))
        .filter(name -> name.regionMatches(true, 0, typed, 0, typed.length()))
        .toList();
  }

  static String nameOf(JsonObject item, String snippet) {
    String name =
        text(item, "label").replaceFirst("(?s) ?\\(.*", "").replaceAll("^[\"']|[\"']$", "");
    if (List.of(text(item, "textEdit.newText"), text(item, "insertText")).contains(name + "=")) {
      return name + "=";
    }
    JsonElement edits = at(item, "additionalTextEdits");
    return edits.isJsonArray() && !edits.getAsJsonArray().isEmpty()
        ? name
            + moduleOf(edits.getAsJsonArray().get(0), snippet)
                .map(module -> "@" + module)
                .orElse("")
        : name;
  }

  /** An edit either writes an import, or adds a name to one that the file has. */
  private static Optional<String> moduleOf(JsonElement edit, String snippet) {
    String upToEdit =
        snippet.lines().limit(at(edit, "range.start.line").getAsInt() + 1L).collect(joining("\n"));
    return IMPORT
        .matcher(text(edit, "newText"))
        .results()
        .findFirst()
        .or(() -> FROM_IMPORT.matcher(upToEdit).results().reduce((earlier, later) -> later))
        .map(match -> match.group(1));
  }
}
