package dotrank.it;

import static dotrank.it.Connection.eventually;
import static dotrank.it.TestJson.json;
import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types every case letter by letter into the server, with pyrefly and the shipped model, and the
 * everyday cases with ty too. See docs/ranks.md.
 */
final class RanksIT {
  /** The table's MRRs, rounded down. Raise them when ranking improves. */
  private static final double LEAST_MRR = 0.88;

  private static final double LEAST_MRR_AWAY_FROM_DOTS = 0.97;

  /** The share of the everyday cases that hold with each analyzer, rounded down. */
  private static final double LEAST_EVERYDAY_SHARE = 0.85;

  private static final Path FOLDER = Launch.CHECKOUT.resolve("integration-tests/src/test/ranks");
  private static final Path TABLE = FOLDER.resolve("ranks.csv");
  private static final Path PAGE = Launch.CHECKOUT.resolve("docs/ranks.md");
  private static final Path PYTHON = Launch.CHECKOUT.resolve(".tools/cases/bin/python");

  /** Makes a folder a project, whose standard library is the same on every machine. */
  static final String PYTHON_TOML =
      """
      python-version = "3.11"
      python-platform = "linux"
      """;

  private static final Map<String, String> AUTO_IMPORTED =
      Map.of(
          "collections",
          "defaultdict",
          "dataclasses",
          "dataclass",
          "decimal",
          "Decimal",
          "functools",
          "partial",
          "pathlib",
          "Path",
          "time",
          "sleep",
          "typing",
          "Optional");

  private record Topic(String name, List<SnippetCase> cases) {}

  @TempDir static Path workspace;
  @TempDir static Path everydayWorkspaces;
  private static RankTable measured;

  @BeforeAll
  static void rankEveryCase() throws IOException {
    assertThat(PYTHON).as("the cases' libraries, which `./check ranks` installs").exists();
    List<RankTable.Row> rows = rankWithPyrefly();
    // Each session mostly waits for one of its processes.
    RankTable.EVERYDAY_ANALYZERS.stream()
        .map(
            analyzer ->
                CompletableFuture.supplyAsync(
                    () -> rankEveryday(analyzer), work -> new Thread(work).start()))
        .toList()
        .forEach(ranked -> rows.addAll(ranked.join()));
    measured = new RankTable(rows);
    if (Boolean.getBoolean("dotrank.rewrite")) {
      Files.writeString(TABLE, measured.csv());
      Files.writeString(PAGE, pageFor(measured));
    }
    System.out.print(measured.summary() + "\n" + measured.everydaySummary());
  }

  private static List<RankTable.Row> rankWithPyrefly() throws IOException {
    Folders.write(workspace.resolve("pyrefly.toml"), PYTHON_TOML);
    List<RankTable.Row> rows = new ArrayList<>();
    try (var editor = new TestEditor(RealAnalyzer.PYREFLY.wrapped(), workspace);
        var alone = new TestEditor(RealAnalyzer.PYREFLY.alone(), workspace)) {
      for (TestEditor each : List.of(editor, alone)) {
        RealAnalyzer.PYREFLY.chooseInterpreter(each, PYTHON);
        each.initialize();
      }
      editor.awaitReady();
      String wanted = "import " + String.join(", ", AUTO_IMPORTED.keySet()) + "\n";
      // The libraries give dotrank rivals to beat. Alone, a rank among them would depend on how far
      // pyrefly has read.
      editor.keepImported(EverydaySession.LIBRARIES + wanted);
      alone.keepImported(wanted);
      for (TestEditor each : List.of(editor, alone)) {
        eventually(
            () -> assertThat(each.menuAt("import flask\nflask.$0").members()).contains("Flask"));
        AUTO_IMPORTED.forEach(
            (module, name) ->
                eventually(
                    () -> {
                      String snippet = "x = " + name + "$0";
                      // With its module, since a guess may have the same name.
                      assertThat(each.menuAt(snippet).items())
                          .map(item -> CaseMenu.nameOf(item, snippet))
                          .contains(name + "@" + module);
                    }));
      }
      for (Topic topic : topics(name -> !name.startsWith(RankTable.EVERYDAY))) {
        for (SnippetCase example : topic.cases()) {
          rows.add(rank(topic.name(), example, editor, alone));
        }
      }
    }
    return rows;
  }

  private static List<RankTable.Row> rankEveryday(RealAnalyzer analyzer) {
    List<RankTable.Row> rows = new ArrayList<>();
    try (var session = new EverydaySession(analyzer, everydayWorkspaces.resolve("" + analyzer))) {
      session.start(PYTHON);
      for (Topic topic : topics(name -> name.startsWith(RankTable.EVERYDAY))) {
        for (SnippetCase example : topic.cases()) {
          rows.add(session.rank(topic.name(), example));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  private static List<Topic> topics(Predicate<String> wanted) throws IOException {
    List<Topic> topics = new ArrayList<>();
    for (Path file : Folders.everythingIn(FOLDER.resolve("cases"))) {
      String name = file.getFileName().toString().replace(".txt", "");
      if (wanted.test(name)) {
        topics.add(
            new Topic(name, SnippetCase.allIn(file, Set.of("want", "within", "never", "shut"))));
      }
    }
    return topics;
  }

  @Test
  void theMrrHasNotFallen() {
    assertThat(measured.atDots().mrr(RankTable.Row::rank)).isGreaterThanOrEqualTo(LEAST_MRR);
    assertThat(measured.awayFromDots().mrr(RankTable.Row::rank))
        .isGreaterThanOrEqualTo(LEAST_MRR_AWAY_FROM_DOTS);
  }

  @Test
  void theShareOfEverydayCasesThatHoldHasNotFallen() {
    for (RealAnalyzer analyzer : RankTable.EVERYDAY_ANALYZERS) {
      assertThat(measured.everyday(analyzer).hits())
          .as("with %s", analyzer)
          .isGreaterThanOrEqualTo(LEAST_EVERYDAY_SHARE);
    }
  }

  @Test
  void theCommittedTableIsUpToDate() throws IOException {
    assertThat(String.join("\n", measured.changesSince(RankTable.parse(Files.readString(TABLE)))))
        .as("changed ranks; if they are meant, run `./check ranks` and commit %s", TABLE)
        .isEmpty();
  }

  @Test
  void thePageSumsUpTheCommittedTable() throws IOException {
    RankTable committed = RankTable.parse(Files.readString(TABLE));
    assertThat(PAGE)
        .content()
        .as("run `./check ranks` and commit %s", PAGE)
        .contains(committed.summary(), committed.everydaySummary());
  }

  private static String pageFor(RankTable table) throws IOException {
    return Files.readString(PAGE)
        .replaceFirst("(?m)^\\| \\d+ cases .*\n(\\|.*\n)*", table.summary())
        .replaceFirst("(?m)^\\| Everyday cases .*\n(\\|.*\n)*", table.everydaySummary());
  }

  /** The workspace holds one case at a time, so that no case is evidence for another. */
  private static RankTable.Row rank(
      String topic, SnippetCase example, TestEditor editor, TestEditor alone) throws IOException {
    String folder = example.otherFiles().isEmpty() ? "" : topic + "-" + example.name();
    Path root = workspace.resolve(folder);
    List<Path> others = example.otherFiles().keySet().stream().map(root::resolve).toList();
    if (!others.isEmpty()) {
      Folders.write(root.resolve("pyrefly.toml"), PYTHON_TOML);
      example.writeOtherFiles(root);
      rescan(editor);
    }
    awaitIndexed(editor, others.size());

    String uri = root.resolve(example.path()).toUri().toString();
    RankTable.Row row =
        RankTable.Row.of(
            topic,
            example,
            CaseMenu.typedInto(editor, uri, example),
            CaseMenu.typedIntoAnalyzer(alone, uri, example));

    if (!others.isEmpty()) {
      for (Path file : others) {
        Files.delete(file);
      }
      rescan(editor);
      awaitIndexed(editor, 0);
    }
    return row;
  }

  /**
   * Names no file, so that only dotrank looks. pyrefly finds a new folder unasked, and a recheck
   * would cut the auto-imports from the list of whichever case is being typed when it ends.
   */
  private static void rescan(TestEditor editor) {
    editor.server.tell("workspace/didChangeWatchedFiles", json("{changes: []}"));
  }

  private static void awaitIndexed(TestEditor editor, int files) {
    eventually(() -> assertThat(text(editor.status(), "indexedFiles")).isEqualTo("" + files));
  }
}
