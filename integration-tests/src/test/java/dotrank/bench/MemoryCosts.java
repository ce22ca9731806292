package dotrank.bench;

import static dotrank.bench.Benchmark.header;
import static dotrank.bench.Benchmark.row;
import static dotrank.bench.Benchmark.sized;

import dotrank.runtime.Source;
import dotrank.runtime.dataset.ReplayedWord.Category;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** How much memory dotrank's own process takes, with menus and ghost text in use. */
final class MemoryCosts {
  private static final int FILES = 1000;
  private static final int OPEN_FILES = 200;
  private static final int COMPLETIONS = 1000;

  private MemoryCosts() {}

  static void print(Workload workload) throws Exception {
    header("dotrank's process", "Resident", "Of which anonymous", "After a pause", "Peak");
    workload.emptyIndexCache();
    Map<Path, String> one =
        Map.of(workload.project(FILES).resolve("edited.py"), workload.code(2500));
    type("1,000 files, a first start", workload, one);
    type("1,000 files, a later start", workload, one);
    type("1,000 files, 200 of them open and edited", workload, someFilesOf(workload));
    index("indexing 10,000 files", workload.project(sized(10_000)));
    index("indexing 80 MB of generated modules", workload.generated(sized(80)));
  }

  /** A fifth of the completions are of names, and the rest of members. */
  private static void type(String label, Workload workload, Map<Path, String> files)
      throws Exception {
    String list = workload.list(500).toString();
    try (var peer = new Peer(Programs.wrapped(Programs.INSTANT), workload.project(FILES))) {
      peer.awaitReady();
      peer.ask("script/offer", Map.of("result", list));
      for (Map.Entry<Path, String> file : files.entrySet()) {
        peer.open(file.getKey(), file.getValue());
      }
      int each = Math.max(5, sized(COMPLETIONS) / files.size());
      for (Map.Entry<Path, String> file : files.entrySet()) {
        for (TypedWord word : wordsIn(file.getValue(), each)) {
          peer.type(file.getKey(), word);
        }
      }
      printRow(label, peer);
    }
  }

  private static List<TypedWord> wordsIn(String code, int count) {
    List<TypedWord> words = new ArrayList<>(TypedWord.sample(code, Category.NAME, count / 5));
    words.addAll(TypedWord.sample(code, Category.MEMBER, count - words.size()));
    Collections.shuffle(words, new Random(1));
    return words;
  }

  /** Of all sizes, as they come. */
  private static Map<Path, String> someFilesOf(Workload workload) throws IOException {
    List<Path> all = new ArrayList<>(Workload.pythonFiles(workload.project(FILES)));
    Collections.shuffle(all, new Random(1));
    Map<Path, String> some = new LinkedHashMap<>();
    for (int i = 0; some.size() < sized(OPEN_FILES); i++) {
      String code = Source.read(all.get(i)).text();
      if (wordsIn(code, 5).size() == 5) {
        some.put(all.get(i), code);
      }
    }
    return some;
  }

  private static void index(String label, Path root) throws Exception {
    try (var peer = new Peer(Programs.wrapped(Programs.INSTANT), root)) {
      if (peer.awaitReady() != Workload.pythonFiles(root).size()) {
        throw new IllegalStateException("dotrank left out some of " + root);
      }

      printRow(label, peer);
    }
  }

  private static void printRow(String label, Peer peer) throws InterruptedException {
    double resident = peer.megabytes();
    double anonymous = peer.anonymousMegabytes();
    // Long enough for a collection, and for native memory to be given back.
    Thread.sleep(sized(7000));
    row(
        "%s | %.0f MB | %.0f MB | %.0f MB | %.0f MB",
        label, resident, anonymous, peer.megabytes(), peer.peakMegabytes());
  }
}
