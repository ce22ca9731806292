package dotrank.bench;

import com.google.gson.JsonElement;
import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Member;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.runtime.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every analyzer on the same dots, alone and then through dotrank. */
final class Analyzers {
  /** Installed with the tests at pinned versions, and not in the training corpus. */
  private static final List<String> PACKAGES = List.of("pipx", "hatchling", "pylsp", "pygls");

  private static final int FILES = 40;
  private static final int DOTS_IN_A_FILE = 10;

  private final Samples millis = new Samples();
  private final Samples offered = new Samples();
  private final Samples right = new Samples();
  private double megabytes;

  static void compare(Workload workload) throws Exception {
    Path installed = Workload.pythonFolder("purelib");
    Path root = workload.projectOf(PACKAGES.stream().map(installed::resolve).toList());
    Map<Path, List<TypedDot>> dots = sample(root);
    Benchmark.header(
        "Analyzer",
        "Median alone",
        "Median",
        "95th percentile",
        "Memory",
        "Offers the member",
        "Recall@1 alone",
        "Recall@1");
    for (String name : Analyzer.names()) {
      Analyzers alone = new Analyzers();
      try (Peer peer = new Peer(Programs.analyzer(name), root)) {
        alone.type(peer, dots);
        peer.requireEditsToArrive(dots.keySet().iterator().next());
      }
      Analyzers wrapped = new Analyzers();
      try (Peer peer = new Peer(Programs.wrapped(Programs.analyzer(name)), root)) {
        peer.awaitReady();
        wrapped.type(peer, dots);
      }
      Benchmark.row(
          "%s | %.1f ms | %.1f ms | %.0f ms | %.0f MB | %.1f | %.1f | %.1f",
          name,
          alone.millis.median(),
          wrapped.millis.median(),
          wrapped.millis.percentile(95),
          wrapped.megabytes,
          wrapped.offered.mean(),
          alone.right.mean(),
          wrapped.right.mean());
    }
  }

  private static Map<Path, List<TypedDot>> sample(Path root) throws IOException {
    List<Path> files = new ArrayList<>(Workload.pythonFiles(root));
    Collections.shuffle(files, new Random(1));
    Map<Path, List<TypedDot>> dots = new TreeMap<>();
    for (int i = 0; dots.size() < FILES; i++) {
      List<TypedDot> found = TypedDot.sample(Source.read(files.get(i)).text(), DOTS_IN_A_FILE);
      if (found.size() == DOTS_IN_A_FILE) {
        dots.put(files.get(i), found);
      }
    }
    return dots;
  }

  private void type(Peer peer, Map<Path, List<TypedDot>> dots) throws Exception {
    for (Map.Entry<Path, List<TypedDot>> file : dots.entrySet()) {
      peer.open(file.getKey(), Source.read(file.getKey()).text());
      for (TypedDot dot : file.getValue()) {
        Thread.sleep(Pair.PAUSE_MILLIS);
        Peer.Answer answer = peer.type(file.getKey(), dot);
        List<String> names = names(answer.result()).toList();
        boolean guessed = answer.result().toString().contains("\"dotrank\":\"guess\"");
        millis.add(answer.millis());
        offered.add(!guessed && names.contains(dot.member()) ? 100 : 0);
        right.add(names.indexOf(dot.member()) == 0 ? 100 : 0);
      }
      peer.close(file.getKey());
    }
    megabytes = peer.megabytesWithChildren();
  }

  private static Stream<String> names(JsonElement result) {
    return OfferedItems.in(JsonSlice.of(result)).members().stream().map(Member::name);
  }
}
