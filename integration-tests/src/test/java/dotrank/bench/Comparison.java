package dotrank.bench;

import static dotrank.bench.Benchmark.header;
import static dotrank.bench.Benchmark.row;
import static dotrank.bench.Benchmark.sized;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.json.JsonSlice;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.ReplayedWord.Category;
import dotrank.server.completion.Offer;
import dotrank.server.items.ItemLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Every analyzer on the same words of every kind, alone and through dotrank in turns. */
final class Comparison {
  /** Installed with the tests at pinned versions, and not in the training corpus. */
  private static final List<String> PACKAGES =
      List.of("pipx", "hatchling", "pylsp", "pygls", "black");

  private static final List<Category> KINDS =
      List.of(Category.MEMBER, Category.NAME, Category.KEYWORD_ARGUMENT, Category.IMPORTED_NAME);
  private static final String[] TITLES = {
    "Analyzer", "Members", "Names", "Keyword arguments", "Imports"
  };

  private static final int MOST_LINES_IF_SMALL = 500;
  private static final int LEAST_LINES_IF_LARGE = 1500;
  private static final int VISITS = 40;
  private static final int WORDS_OF_A_KIND = 4;
  private static final double QUICK_MILLIS = 50;

  /** An analyzer that is slow gets through fewer of the words in this time. */
  private static final Duration TIME_EACH = Duration.ofSeconds(sized(45));

  /** One that has not answered so long after that is ended. */
  private static final Duration GRACE = Duration.ofSeconds(90);

  /** One opening of a file. */
  private record Visit(Path file, String text, boolean large, List<TypedWord> words) {}

  /** One word. The last three are 100 or 0. */
  private record Menu(
      Category kind,
      boolean large,
      double millisAlone,
      double millis,
      int offered,
      int firstAlone,
      int first) {
    int quick() {
      return millis <= QUICK_MILLIS ? 100 : 0;
    }
  }

  private final String analyzer;
  private final List<Menu> menus = new ArrayList<>();
  private double megabytes = Double.NaN;

  private Comparison(String analyzer) {
    this.analyzer = analyzer;
  }

  static void print(Workload workload) throws Exception {
    Path installed = Workload.pythonFolder("purelib");
    Path root = workload.projectOf(PACKAGES.stream().map(installed::resolve).toList());
    List<Visit> visits = visitsTo(root);
    String chosen = System.getProperty("dotrank.analyzers", "");
    List<Comparison> all = new ArrayList<>();
    for (String name : chosen.isEmpty() ? Analyzer.names() : List.of(chosen.split(",", -1))) {
      var comparison = new Comparison(name);
      comparison.run(root, visits);
      all.add(comparison);
    }
    header(
        "Analyzer",
        "Menus",
        "Median alone",
        "Median",
        "95th percentile",
        "Within 50 ms",
        "Memory",
        "Offers the word",
        "Recall@1 alone",
        "Recall@1");
    all.forEach(Comparison::printSummary);
    printByKind(all, it -> kind -> it.bySize(kind, Menu::millis, Samples::median));
    printByKind(all, it -> kind -> it.bySize(kind, Menu::quick, Samples::mean));
    printByKind(all, it -> it::recall);
  }

  /** Small and large files take turns, so that any beginning of the list has both. */
  private static List<Visit> visitsTo(Path root) throws IOException {
    List<Path> shuffled = new ArrayList<>(Workload.pythonFiles(root));
    Collections.shuffle(shuffled, new Random(1));
    List<Path> small = new ArrayList<>();
    List<Path> large = new ArrayList<>();
    for (Path file : shuffled) {
      String text = Source.read(file).text();
      long lines = text.lines().count();
      if (lines >= LEAST_LINES_IF_LARGE) {
        large.add(file);
      } else if (lines <= MOST_LINES_IF_SMALL
          && 2 * small.size() < sized(VISITS)
          && wordsIn(text, 0).size() == KINDS.size() * WORDS_OF_A_KIND) {
        small.add(file);
      }
    }
    List<Visit> visits = new ArrayList<>();
    for (int i = 0; visits.size() < sized(VISITS); i++) {
      for (boolean isLarge : List.of(false, true)) {
        List<Path> files = isLarge ? large : small;
        Path file = files.get(i % files.size());
        String text = Source.read(file).text();
        visits.add(new Visit(file, text, isLarge, wordsIn(text, i / files.size())));
      }
    }
    return visits;
  }

  /** The kinds take turns. A later visit to a file gets other words. */
  private static List<TypedWord> wordsIn(String text, int earlierVisits) {
    int end = (earlierVisits + 1) * WORDS_OF_A_KIND;
    List<List<TypedWord>> byKind =
        KINDS.stream().map(kind -> TypedWord.sample(text, kind, end)).toList();
    List<TypedWord> words = new ArrayList<>();
    for (int i = end - WORDS_OF_A_KIND; i < end; i++) {
      for (List<TypedWord> ofKind : byKind) {
        if (i < ofKind.size()) {
          words.add(ofKind.get(i));
        }
      }
    }
    return words;
  }

  private void run(Path root, List<Visit> visits) throws Exception {
    try (var pair = new Pair(Programs.analyzer(analyzer), root)) {
      Instant end = Instant.now().plus(TIME_EACH);
      var watchdog = new CompletableFuture<Boolean>();
      var unused =
          watchdog
              .completeOnTimeout(true, TIME_EACH.plus(GRACE).toSeconds(), TimeUnit.SECONDS)
              .thenRun(pair::close);
      try {
        pair.alone.requireEditsToArrive(visits.get(0).file);
        for (int i = 0; i < visits.size() && goesOn(end); i++) {
          type(pair, visits.get(i), end);
          megabytes = pair.wrapped.megabytesWithChildren();
        }
      } finally {
        watchdog.cancel(false);
      }
    } catch (IOException e) {
      System.err.println(analyzer + " ended after " + menus.size() + " menus: " + e.getMessage());
    }
  }

  /** However slow it is, it gets one word of each kind. */
  private boolean goesOn(Instant end) {
    return menus.size() < KINDS.size() || Instant.now().isBefore(end);
  }

  private void type(Pair pair, Visit visit, Instant end) throws IOException, InterruptedException {
    pair.open(visit.file, visit.text);
    // Untimed: a user reads a file while the analyzer does.
    pair.type(visit.file, TypedWord.sample(visit.text, Category.KEYWORD, 1).get(0));
    for (int i = 0; i < visit.words.size() && goesOn(end); i++) {
      TypedWord word = visit.words.get(i);
      Pair.Answers answers = pair.type(visit.file, word);
      int placeAlone = placeOf(word, answers.alone().result());
      menus.add(
          new Menu(
              word.word().category(),
              visit.large,
              answers.alone().millis(),
              answers.wrapped().millis(),
              placeAlone >= 0 ? 100 : 0,
              placeAlone == 0 ? 100 : 0,
              placeOf(word, answers.wrapped().result()) == 0 ? 100 : 0));
    }
    for (Peer peer : pair.both()) {
      peer.close(visit.file);
    }
  }

  /** From 0, in an editor that puts first what starts with the typed letter; or -1. */
  private static int placeOf(TypedWord word, JsonElement result) {
    List<AnalyzerItem> items =
        new ArrayList<>(Offer.itemsOf(OfferedItems.in(JsonSlice.of(result)).members()));
    items.sort(
        Comparator.comparing(item -> ItemLabel.of(item), ReplayedWord.typedFirst(word.letters())));
    return items.stream().map(word.word()::isWrittenBy).toList().indexOf(true);
  }

  private void printSummary() {
    Predicate<Menu> all = menu -> true;
    row(
        "%s | %d | %.1f ms | %.1f ms | %.0f ms | %.1f | %.0f MB | %.1f | %.1f | %.1f",
        analyzer,
        menus.size(),
        samples(all, Menu::millisAlone).median(),
        samples(all, Menu::millis).median(),
        samples(all, Menu::millis).percentile(95),
        samples(all, Menu::quick).mean(),
        megabytes,
        samples(all, Menu::offered).mean(),
        samples(all, Menu::firstAlone).mean(),
        samples(all, Menu::first).mean());
  }

  private static void printByKind(
      List<Comparison> all, Function<Comparison, Function<Category, String>> cell) {
    header(TITLES);
    for (Comparison each : all) {
      row("%s | %s", each.analyzer, KINDS.stream().map(cell.apply(each)).collect(joining(" | ")));
    }
  }

  private String bySize(
      Category kind, ToDoubleFunction<Menu> value, ToDoubleFunction<Samples> figure) {
    return two(
        figure.applyAsDouble(samples(menu -> menu.kind == kind && !menu.large, value)),
        figure.applyAsDouble(samples(menu -> menu.kind == kind && menu.large, value)));
  }

  private String recall(Category kind) {
    return two(
        samples(menu -> menu.kind == kind, Menu::firstAlone).mean(),
        samples(menu -> menu.kind == kind, Menu::first).mean());
  }

  private static String two(double first, double second) {
    return String.format(Locale.ROOT, "%.0f / %.0f", first, second).replace("NaN", "-");
  }

  private Samples samples(Predicate<Menu> kept, ToDoubleFunction<Menu> value) {
    var samples = new Samples();
    menus.stream().filter(kept).mapToDouble(value).forEach(samples::add);
    return samples;
  }
}
