package dotrank.bench;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs one part of {@code integration-tests/benchmark}, and prints its table as Markdown. */
public final class Benchmark {
  private static final int LIST = 500;
  private static final int USUAL_LIST = 60;
  private static final int DOTS = 1000;
  private static final int IDLE_SECONDS = 10;

  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    try (Workload workload = new Workload()) {
      switch (args[0]) {
        case "dots" -> dots(workload);
        case "start" -> start(workload);
        case "scale" -> scale(workload);
        case "analyzers" -> Analyzers.compare(workload);
        default -> throw new IllegalArgumentException("no part is named " + args[0]);
      }
    }
  }

  private static void dots(Workload workload) throws Exception {
    Samples pyrightMillis = new Samples();
    try (Pair pair = new Pair(workload, 1000, 2500, workload.list(LIST))) {
      try (Peer pyright = new Peer(Programs.analyzer("pyright"), workload.project(1000))) {
        pyright.requireEditsToArrive(pair.file);
        pyright.open(pair.file, workload.code(2500));
        // In turns of a hundred dots, since pyright goes on working after it has answered.
        for (int round = 0; round < DOTS; round++) {
          pair.type(round);
          if (round % 100 == 99) {
            for (int i = round - 19; i <= round; i++) {
              pyrightMillis.add(pyright.type(pair.file, pair.dot(i)).millis());
            }
            Thread.sleep(1500);
          }
        }
      }
      double megabytes = pair.wrapped.megabytes();
      Map<String, Samples> rows = new LinkedHashMap<>();
      rows.put("pyright alone", pyrightMillis);
      rows.put("instant analyzer alone", pair.aloneMillis);
      rows.put("instant analyzer through dotrank", pair.wrappedMillis);
      Plot.write(rows, Programs.CHECKOUT.resolve("integration-tests/target/latency.png"));
      rows.put("added to a completion of 500 items", pair.addedMillis);
      rows.put("added to one of 60 items", usualList(workload));
      rows.put("added to a request and its answer", passThrough(pair));
      header("Milliseconds", "Median", "95th percentile", "99th percentile", "First");
      rows.forEach(
          (name, times) ->
              row(
                  "%s | %.2f | %.2f | %.2f | %.1f",
                  name, times.median(), times.percentile(95), times.percentile(99), times.first()));

      Thread.sleep(3000);
      double busy = pair.wrapped.cpuMillis();
      Thread.sleep(IDLE_SECONDS * 1000);
      header("dotrank's process", "");
      row("resident after %,d completions | %.0f MB", DOTS, megabytes);
      row("CPU in %d idle seconds | %.1f ms", IDLE_SECONDS, pair.wrapped.cpuMillis() - busy);
    }
  }

  private static Samples usualList(Workload workload) throws Exception {
    try (Pair pair = new Pair(workload, 1000, 2500, workload.list(USUAL_LIST))) {
      for (int round = 0; round < DOTS / 2; round++) {
        pair.type(round);
      }
      return pair.addedMillis;
    }
  }

  private static Samples passThrough(Pair pair) throws Exception {
    Samples added = new Samples();
    for (int round = 0; round < DOTS; round++) {
      Map<String, Object> params =
          Map.of("uri", pair.file.toString(), "position", pair.dot(round).cursor());
      Thread.sleep(2);
      double alone = pair.alone.ask("script/echo", params).millis();
      Thread.sleep(2);
      added.add(pair.wrapped.ask("script/echo", params).millis() - alone);
    }
    return added;
  }

  private static void start(Workload workload) throws Exception {
    Path root = workload.project(1000);
    header(
        "Median milliseconds to the answer to `initialize`", "Alone", "Through dotrank", "Added");
    for (String name : List.of("instant analyzer", "pyright")) {
      List<String> command = name.equals("pyright") ? Programs.analyzer(name) : Programs.INSTANT;
      Samples alone = new Samples();
      Samples wrapped = new Samples();
      for (int round = 0; round < 9; round++) {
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

  private static void scale(Workload workload) throws Exception {
    record Size(int files, int lines) {}
    List<Size> sizes =
        List.of(
            new Size(0, 5000),
            new Size(1000, 5000),
            new Size(1000, 50_000),
            new Size(10_000, 5000));
    JsonObject list = workload.list(LIST);
    List<Pair> pairs = new ArrayList<>();
    try {
      for (Size size : sizes) {
        pairs.add(new Pair(workload, size.files(), size.lines(), list));
      }
      for (int round = 0; round < 300; round++) {
        for (Pair pair : pairs) {
          pair.type(round);
        }
      }
      header("Files", "Lines", "Added: median", "99th percentile", "Ready after", "Resident then");
      for (int i = 0; i < sizes.size(); i++) {
        Pair pair = pairs.get(i);
        row(
            "%,d | %,d | %.2f ms | %.2f ms | %.1f s | %.0f MB",
            sizes.get(i).files(),
            sizes.get(i).lines(),
            pair.addedMillis.median(),
            pair.addedMillis.percentile(99),
            pair.readyMillis / 1000,
            pair.readyMegabytes);
      }
    } finally {
      for (Pair pair : pairs) {
        pair.close();
      }
    }
  }

  static void header(String... titles) {
    System.out.println("\n| " + String.join(" | ", titles) + " |");
    System.out.println("|---|" + "--:|".repeat(titles.length - 1));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
