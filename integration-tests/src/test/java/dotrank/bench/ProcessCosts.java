package dotrank.bench;

import static dotrank.bench.Benchmark.header;
import static dotrank.bench.Benchmark.row;
import static dotrank.bench.Benchmark.sized;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How long dotrank takes to start and to index, and how much memory a project needs. */
final class ProcessCosts {
  private ProcessCosts() {}

  static void start(Workload workload) throws Exception {
    Path root = workload.project(1000);
    header(
        "Median milliseconds to the answer to `initialize`", "Alone", "Through dotrank", "Added");
    for (String name : List.of("instant analyzer", "pyright")) {
      List<String> command = name.equals("pyright") ? Programs.analyzer(name) : Programs.INSTANT;
      Samples alone = new Samples();
      Samples wrapped = new Samples();
      for (int round = 0; round < sized(11); round++) {
        try (Peer peer = new Peer(command, root)) {
          alone.add(peer.startMillis);
        }
        try (Peer peer = new Peer(Programs.wrapped(command), root)) {
          wrapped.add(peer.startMillis);
        }
      }
      row(
          "%s | %.0f | %.0f | %.0f",
          name, alone.median(), wrapped.median(), wrapped.median() - alone.median());
    }
  }

  /** They take turns, each time with an empty cache. */
  static void indexingAgainstRelease(Workload workload) throws Exception {
    Path root = workload.project(sized(10_000));
    var current = new Samples();
    var released = new Samples();
    for (int round = 0; round < 3; round++) {
      current.add(secondsToIndex(workload, Programs.wrapped(Programs.INSTANT), root));
      released.add(secondsToIndex(workload, Programs.wrappedByReleased(Programs.INSTANT), root));
    }
    header("Indexing", "This build", "The last release", "Ratio");
    row(
        "%,d files | %.2f s | %.2f s | %.2f",
        sized(10_000), current.median(), released.median(), current.median() / released.median());
  }

  private static double secondsToIndex(Workload workload, List<String> command, Path root)
      throws Exception {
    workload.emptyIndexCache();
    try (Peer peer = new Peer(command, root)) {
      peer.awaitReady();
      return peer.millisSinceStart() / 1000;
    }
  }

  /** The sessions start one after the other, and then take turns. */
  static void scale(Workload workload) throws Exception {
    record Case(String name, int files, int lines, boolean cached) {}
    int large = sized(10_000);
    List<Case> cases =
        List.of(
            new Case("no project", 0, 5000, false),
            new Case("a usual project", 1000, 5000, false),
            new Case("a long file, second start", 1000, 50_000, true),
            new Case("a large project", large, 5000, false),
            new Case("the same, second start", large, 5000, true));
    List<InstantSession> sessions = new ArrayList<>();
    List<Samples> added = new ArrayList<>();
    try {
      for (Case each : cases) {
        if (!each.cached) {
          workload.emptyIndexCache();
        }
        sessions.add(new InstantSession(workload, each.files, each.lines, workload.list(500)));
        added.add(new Samples());
      }
      for (int round = 0; round < sized(200); round++) {
        for (int i = 0; i < cases.size(); i++) {
          added.get(i).add(sessions.get(i).typeDot(round).addedMillis());
        }
      }
      header(
          "Session",
          "Files",
          "Lines",
          "Added: median",
          "99th percentile",
          "Ready after",
          "Resident then",
          "Resident at the end");
      for (int i = 0; i < cases.size(); i++) {
        Pair pair = sessions.get(i).pair;
        row(
            "%s | %,d | %,d | %.2f ms | %.2f ms | %.2f s | %.0f MB | %.0f MB",
            cases.get(i).name,
            cases.get(i).files,
            cases.get(i).lines,
            added.get(i).median(),
            added.get(i).percentile(99),
            pair.readyMillis / 1000,
            pair.readyMegabytes,
            pair.wrapped.megabytes());
      }
    } finally {
      sessions.forEach(InstantSession::close);
    }
  }
}
