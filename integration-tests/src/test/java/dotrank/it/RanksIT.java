package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types every case letter by letter into the server, with pyrefly and the shipped model. See
 * docs/ranks.md.
 */
final class RanksIT {
  /** The table's MRRs, rounded down. Raise them when ranking improves. */
  private static final double LEAST_MRR = 0.88;

  private static final double LEAST_MRR_AWAY_FROM_DOTS = 0.94;

  private static final Path FOLDER = Launch.CHECKOUT.resolve("integration-tests/src/test/ranks");
  private static final Path TABLE = FOLDER.resolve("ranks.csv");
  private static final Path PAGE = Launch.CHECKOUT.resolve("docs/ranks.md");
  private static final Path PYTHON = Launch.CHECKOUT.resolve(".tools/cases/bin/python");

  /** Makes a folder a project, whose standard library is the same on every machine. */
  private static final String PYREFLY_TOML =
      """
      python-version = "3.11"
      python-platform = "linux"
      """;

  private static final Pattern IMPORT = Pattern.compile("(?:from|import) ([\\w.]+)");

  private static final int CREATED = 1;
  private static final int DELETED = 3;

  @TempDir static Path workspace;
  private static RankTable measured;

  @BeforeAll
  static void rankEveryCase() throws IOException {
    assertThat(PYTHON).as("the cases' libraries, which `./check ranks` installs").exists();
    Folders.write(workspace.resolve("pyrefly.toml"), PYREFLY_TOML);
    List<RankTable.Row> rows = new ArrayList<>();
    try (var editor = new TestEditor(RealAnalyzer.PYREFLY.wrapped(), workspace);
        var alone = new TestEditor(RealAnalyzer.PYREFLY.alone(), workspace)) {
      for (TestEditor each : List.of(editor, alone)) {
        RealAnalyzer.PYREFLY.chooseInterpreter(each, PYTHON);
        each.initialize();
      }
      editor.awaitReady();
      for (TestEditor each : List.of(editor, alone)) {
        eventually(
            () -> assertThat(each.menuAt("import flask\nflask.$0").members()).contains("Flask"));
      }
      for (Path file : Folders.everythingIn(FOLDER.resolve("cases"))) {
        String topic = file.getFileName().toString().replace(".txt", "");
        for (SnippetCase example : SnippetCase.allIn(file, Set.of("want", "within", "never"))) {
          rows.add(rank(topic, example, editor, alone));
        }
      }
    }
    measured = new RankTable(rows);
    if (Boolean.getBoolean("dotrank.rewrite")) {
      Files.writeString(TABLE, measured.csv());
      Files.writeString(PAGE, pageFor(measured));
    }
    System.out.print(measured.summary());
  }

  @Test
  void theMrrHasNotFallen() {
    assertThat(measured.atDots().mrr(RankTable.Row::rank)).isGreaterThanOrEqualTo(LEAST_MRR);
    assertThat(measured.awayFromDots().mrr(RankTable.Row::rank))
        .isGreaterThanOrEqualTo(LEAST_MRR_AWAY_FROM_DOTS);
  }

  @Test
  void theCommittedTableIsUpToDate() throws IOException {
    assertThat(String.join("\n", measured.changesSince(RankTable.parse(Files.readString(TABLE)))))
        .as("changed ranks; if they are meant, run `./check ranks` and commit %s", TABLE)
        .isEmpty();
  }

  @Test
  void thePageSumsUpTheCommittedTable() throws IOException {
    assertThat(PAGE)
        .content()
        .as("run `./check ranks` and commit %s", PAGE)
        .contains(RankTable.parse(Files.readString(TABLE)).summary());
  }

  private static String pageFor(RankTable table) throws IOException {
    return Files.readString(PAGE)
        .replaceFirst("(?m)^\\| \\d+ cases .*\n(\\|.*\n)*", table.summary());
  }

  /** The workspace holds one case at a time, so that no case is evidence for another. */
  private static RankTable.Row rank(
      String topic, SnippetCase example, TestEditor editor, TestEditor alone) throws IOException {
    String folder = example.otherFiles().isEmpty() ? "" : topic + "-" + example.name();
    Path root = workspace.resolve(folder);
    List<Path> others = example.otherFiles().keySet().stream().map(root::resolve).toList();
    if (!others.isEmpty()) {
      Folders.write(root.resolve("pyrefly.toml"), PYREFLY_TOML);
      example.writeOtherFiles(root);
      report(editor, others, CREATED);
    }
    awaitIndexed(editor, others.size());

    String uri = root.resolve(example.path()).toUri().toString();
    RankTable.Row row =
        RankTable.Row.of(topic, example, shown(editor, uri, example), shown(alone, uri, example));

    if (!others.isEmpty()) {
      for (Path file : others) {
        Files.delete(file);
      }
      report(editor, others, DELETED);
      awaitIndexed(editor, 0);
    }
    return row;
  }

  /** The items that start with the typed letters in any case, as an editor would narrow them. */
  private static List<String> shown(TestEditor editor, String uri, SnippetCase example) {
    String before = example.snippet().substring(0, example.snippet().indexOf(TestEditor.CURSOR));
    String typed = before.replaceFirst("(?s).*\\W", "");
    String untyped = example.snippet().replace(typed + TestEditor.CURSOR, TestEditor.CURSOR);
    try (var typist = new Typist(editor, uri, untyped)) {
      // An editor asks at a dot and at every letter.
      ShownMenu menu = typed.isEmpty() || before.endsWith("." + typed) ? typist.ask() : null;
      return (typed.isEmpty() ? Objects.requireNonNull(menu) : typist.type(typed))
          .items().stream()
              .map(RanksIT::nameInCases)
              .filter(name -> name.regionMatches(true, 0, typed, 0, typed.length()))
              .toList();
    }
  }

  /** A keyword argument keeps its {@code =}, and an auto-import is {@code name@module}. */
  private static String nameInCases(JsonObject item) {
    String name = text(item, "label").replaceFirst(" ?\\(.*", "");
    Matcher edit = IMPORT.matcher(String.valueOf(item.get("additionalTextEdits")));
    return edit.find() ? name + "@" + edit.group(1) : name;
  }

  private static void report(TestEditor editor, List<Path> files, int change) {
    List<JsonObject> changes =
        files.stream()
            .map(file -> json("{uri: %s, type: %s}", file.toUri().toString(), change))
            .toList();
    editor.server.tell("workspace/didChangeWatchedFiles", json("{changes: %s}", changes));
  }

  private static void awaitIndexed(TestEditor editor, int files) {
    eventually(() -> assertThat(text(editor.status(), "indexedFiles")).isEqualTo("" + files));
  }
}
