package dotrank.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.WordLabels;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.signal.SignalMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model of format 2 sees and says what it did in the release that trained it. */
class FormatTwoTest {
  private static final Path FIXTURES = Path.of("../integration-tests/src/test/fixtures/format-2");
  private static final List<String> menus = new ArrayList<>();
  private static final Map<String, CRC32> checksums = new TreeMap<>();
  private static final Map<String, Integer> counts = new TreeMap<>();

  @TempDir static Path root;

  @BeforeAll
  static void rankEveryStoredWord() throws Exception {
    try (Model model = Model.load(FIXTURES.resolve("model"))) {
      for (String analyzer : List.of("pyrefly", "ty")) {
        rank(model, new ExampleFolder(FIXTURES.resolve("examples/" + analyzer + "/lending")));
      }
      rankRarePlaces(model);
    }
  }

  @Test
  void theSignalsCuesAndShortlistsAreTheReleasedOnes() throws IOException {
    assertThat(inputs()).isEqualTo(Files.readAllLines(FIXTURES.resolve("expected/inputs.txt")));
  }

  @Test
  void theOrdersProbabilitiesAndStarsAreTheReleasedOnes() throws IOException {
    List<String> released = Files.readAllLines(FIXTURES.resolve("expected/menus.txt"));
    assertThat(menus).hasSameSizeAs(released);
    for (int i = 0; i < menus.size(); i++) {
      String probability = "p=\\S+";
      assertThat(menus.get(i).replaceAll(probability, ""))
          .isEqualTo(released.get(i).replaceAll(probability, ""));
      String[] now = menus.get(i).split(" ", -1);
      String[] then = released.get(i).split(" ", -1);
      for (int cell = 0; cell < now.length; cell++) {
        if (now[cell].matches(probability)) {
          double expected = Double.parseDouble(then[cell].substring(2));
          // The network computes in floats, which another CPU sums in another order.
          assertThat(Double.parseDouble(now[cell].substring(2)))
              .as(released.get(i))
              .isCloseTo(expected, within(1e-9 + 2e-4 * expected));
        }
      }
    }
  }

  /** A pin at 0 alone would hold nothing. */
  @Test
  void everySignalHasAValueSomewhere() {
    assertThat(counts.keySet().stream().filter(key -> counts.get(key) == 0)).isEmpty();
    assertThat(counts).hasSize(483 + 4);
  }

  private static List<String> inputs() {
    return checksums.keySet().stream()
        .map(key -> "%s %d %x".formatted(key, counts.get(key), checksums.get(key).getValue()))
        .toList();
  }

  private static void rank(Model model, ExampleFolder examples) throws Exception {
    List<ExampleFile> files = new ArrayList<>();
    for (String path : examples.completeContents().files()) {
      files.add(examples.read(path));
      Files.createDirectories(root.resolve(path).getParent());
      Files.writeString(root.resolve(path), examples.read(path).text());
    }
    try (Project project = Project.start()) {
      project.configure(List.of(root), List.of());
      project.awaitReady();
      for (ExampleFile file : files) {
        for (ExampleFile.Label dot : file.dots()) {
          // Every seventh list is emptied, for the guesses.
          var list = dot.at() % 7 == 0 ? List.<AnalyzerItem>of() : file.lists().get(dot.list());
          for (int letters : new int[] {0, 1 + dot.at() % 4}) {
            rank(model, project, file, dot.at(), letters, list);
          }
        }
        for (WordLabels.Label label : file.words().labels()) {
          int at = label.word().at();
          for (int letters : new int[] {label.word().letters(), 3 + at % 2}) {
            rank(model, project, file, at, letters, file.words().offeredAt(label));
          }
        }
      }
    }
  }

  private static void rankRarePlaces(Model model) throws Exception {
    List<AnalyzerItem> list = new ArrayList<>();
    for (String name :
        "Shelf book books errors fetch height save shelf size title".split(" ", -1)) {
      list.add(new AnalyzerItem(name, 6, name.equals("books"), name.equals("save")));
      list.add(new AnalyzerItem(name, 6, false, false, true, ""));
    }
    String marked = Files.readString(FIXTURES.resolve("rare-places.txt"));
    var file = new ExampleFile("rare.py", marked.replace("$0", ""), List.of(), List.of());
    try (Project project = Project.start()) {
      project.configure(List.of(root), List.of());
      project.awaitReady();
      for (int at = marked.indexOf("$0"); at >= 0; at = marked.indexOf("$0", at + 1)) {
        boolean atDot = marked.charAt(at - 1) == '.';
        int cursor = marked.substring(0, at).replace("$0", "").length();
        var offered = list.stream().filter(item -> !(atDot && item.keywordArgument())).toList();
        rank(model, project, file, cursor, 0, offered);
      }
    }
  }

  /** With so many letters of the word typed, and the rest of it gone. */
  private static void rank(
      Model model,
      Project project,
      ExampleFile file,
      int at,
      int letters,
      List<AnalyzerItem> list) {
    String word = file.text().substring(at).split("\\W", 2)[0];
    int cursor = at + Math.min(letters, word.length());
    Completion completion =
        Source.of(file.text())
            .replace(cursor, at + word.length(), "")
            .completionAt(cursor)
            .orElse(null);
    if (completion == null) {
      return;
    }
    Ranking ranking = model.prepare(completion, project, root.resolve(file.path()));
    List<Suggestion> menu = ranking.suggest(list);
    var line = new StringBuilder(file.path() + ":" + cursor + " of " + menu.size());
    for (Suggestion each :
        menu.stream().filter(it -> completion.fits(it.name())).limit(4).toList()) {
      line.append(
          String.format(
              Locale.ROOT,
              " | %s %d p=%.5g%s",
              each.name(),
              each.index(),
              each.probability(),
              each.likely() ? " *" : ""));
    }
    menus.add(line.toString());
    add(completion.kind() == Completion.Kind.MEMBER ? "members" : "names", ranking, list);
  }

  private static void add(String task, Ranking ranking, List<AnalyzerItem> list) {
    ModelInput<?> seen = Snippet.inputFor(ranking, list);
    List<String> names = seen.candidates().texts();
    if (names.isEmpty()) {
      return;
    }
    add(task + " shortlist", names.toString().getBytes(UTF_8));
    add(task + " cues", seen.cues().toString().getBytes(UTF_8));
    SignalMatrix matrix = seen.signals();
    for (int column = 0; column < matrix.width(); column++) {
      byte[] values = new byte[names.size()];
      for (int row = 0; row < values.length; row++) {
        values[row] = (byte) matrix.value(row, column);
      }
      add(task + " " + seen.set().signals().get(column).name(), values);
    }
  }

  private static void add(String key, byte[] values) {
    checksums.computeIfAbsent(key, any -> new CRC32()).update(values);
    int notZero = (int) IntStream.range(0, values.length).filter(i -> values[i] != 0).count();
    counts.merge(key, notZero, Integer::sum);
  }
}
