package dotrank.bench;

import static dotrank.bench.Benchmark.header;
import static dotrank.bench.Benchmark.row;
import static dotrank.bench.Benchmark.sized;

import com.google.gson.JsonObject;
import dotrank.bench.TypedWord.Keystroke;
import dotrank.bridge.text.Text;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.Prompt;
import dotrank.server.install.PinnedModel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the language model costs, and how often it is in time, while real code is typed. */
final class TypingCosts {
  static final int KEYS_A_SECOND = 6;
  private static final List<String> MODULES =
      List.of("logging/handlers.py", "shutil.py", "http/server.py");
  private static final int KEYS_IN_A_MODULE = 270;
  private static final int IDLE_SECONDS = 3;

  /** An editor indents a new line by itself. */
  private static final Pattern KEY = Pattern.compile("\\n *|.");

  /** Holds a cache folder for each model, in which it is installed. */
  static final Path CACHES = Programs.CHECKOUT.resolve(".tools/benchmark/lm");

  /** Some keys that are typed at the start of a line of a module, and the code around them. */
  record Passage(String above, List<String> keys, String below) {
    String typed() {
      return above + String.join("", keys);
    }

    List<Integer> dots() {
      return ReplayedDot.allIn(typed()).stream()
          .map(ReplayedDot::offset)
          .filter(offset -> offset > above.length())
          .toList();
    }
  }

  private record Session(
      JsonObject status, Samples menus, double megabytes, double cpuShare, double idleMillis) {}

  private TypingCosts() {}

  /** The larger model types one passage only, to keep the run short. */
  static void print(Workload workload) throws Exception {
    List<Passage> passages = new ArrayList<>();
    for (String module : MODULES) {
      passages.add(densest(Source.read(Workload.pythonFolder("stdlib").resolve(module)).text()));
    }
    List<String> models = PinnedModel.KNOWN.stream().map(PinnedModel::name).toList();
    Path root = workload.project(0);
    Session without = type(passages, root, models.get(0), /* withModel= */ false);
    header(
        "While typing",
        "Dots",
        "In time",
        "Whole search in time",
        "Other menus in time",
        "Menu at a dot: median",
        "95th percentile",
        "Resident",
        "Added",
        "CPU, of one core",
        "CPU in " + IDLE_SECONDS + " idle seconds");
    row(
        "without `--lm` | | | | | | | %.0f MB | | %.0f%% | %.1f ms",
        without.megabytes, without.cpuShare, without.idleMillis);
    for (String model : models) {
      List<Passage> some = model.equals(models.get(0)) ? passages : passages.subList(0, 1);
      Session with = type(some, root, model, /* withModel= */ true);
      JsonObject dots = with.status.getAsJsonObject("dots");
      row(
          "%s | %d | %.0f%% | %.0f%% | %.0f%% | %.0f ms | %.0f ms | %.0f MB | %.0f MB | %.0f%% | %.1f ms",
          model,
          dots.get("asked").getAsInt(),
          percent(dots, "inTime"),
          percent(dots, "finished"),
          percent(with.status.getAsJsonObject("words"), "inTime"),
          with.menus.median(),
          with.menus.percentile(95),
          with.megabytes,
          with.megabytes - without.megabytes,
          with.cpuShare,
          with.idleMillis);
    }
    header("Model", "On disk", "Loading", "A new prompt", "First step", "Whole search");
    for (String model : models) {
      timeSteps(model, passages.get(0));
    }
  }

  /** The passage with the most dots: a short run has more of them, and the model less rest. */
  static Passage densest(String code) {
    List<Integer> dots = ReplayedDot.allIn(code).stream().map(ReplayedDot::offset).toList();
    Passage best = null;
    long most = -1;
    for (int at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) {
      List<MatchResult> keys =
          KEY.matcher(code).region(at, code.length()).results().limit(KEYS_IN_A_MODULE).toList();
      int start = at;
      int end = keys.get(keys.size() - 1).end();
      long count = dots.stream().filter(dot -> dot > start && dot < end).count();
      if (count > most) {
        most = count;
        best =
            new Passage(
                code.substring(0, start),
                keys.stream().limit(sized(KEYS_IN_A_MODULE)).map(MatchResult::group).toList(),
                code.substring(code.indexOf('\n', end - 1)));
      }
    }
    return best;
  }

  /** Without the model nothing happens between two keys, so that session need not wait for them. */
  private static Session type(List<Passage> passages, Path root, String model, boolean withModel)
      throws Exception {
    List<String> command = new ArrayList<>(Programs.wrapped(Programs.analyzer("pyrefly")));
    command.addAll(1, withModel ? List.of("--lm") : List.of("--stdio"));
    command.addAll(0, List.of("env", "XDG_CACHE_HOME=" + CACHES.resolve(model)));
    try (Peer peer = new Peer(command, root)) {
      peer.awaitReady();
      while (withModel && status(peer).get("state").getAsString().equals("loading")) {
        Thread.sleep(50);
      }
      if (withModel && !status(peer).get("state").getAsString().equals("ready")) {
        throw new IOException(model + " is not installed in " + CACHES);
      }
      Samples menus = new Samples();
      double cpu = peer.cpuMillis();
      for (Passage passage : passages) {
        type(passage, peer, root.resolve("edited.py"), withModel, menus);
      }
      double seconds = passages.stream().mapToDouble(it -> it.keys.size()).sum() / KEYS_A_SECOND;
      double share = (peer.cpuMillis() - cpu) / 10 / seconds;
      Thread.sleep(2000);
      cpu = peer.cpuMillis();
      Thread.sleep(1000L * IDLE_SECONDS);
      double idle = peer.cpuMillis() - cpu;
      return new Session(status(peer), menus, peer.megabytes(), share, idle);
    }
  }

  /** It asks for a menu after each dot and each letter, and never takes an item. */
  private static void type(Passage passage, Peer peer, Path file, boolean paced, Samples menus)
      throws Exception {
    Text text = Text.of(passage.above + passage.below);
    peer.open(file, text.content());
    List<Integer> dots = passage.dots();
    int cursor = passage.above.length();
    long due = System.nanoTime();
    for (String key : passage.keys) {
      due += paced ? TimeUnit.SECONDS.toNanos(1) / KEYS_A_SECOND : 0;
      TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
      due = Math.max(due, System.nanoTime());
      Keystroke stroke = Keystroke.replacing(text, cursor, cursor, key, key.length());
      text = text.replace(cursor, cursor, key);
      cursor += key.length();
      if (dots.contains(cursor)) {
        menus.add(peer.complete(file, stroke).millis());
      } else if (key.matches("\\w")) {
        peer.complete(file, stroke);
      } else {
        peer.edit(file, stroke);
      }
    }
    peer.close(file);
  }

  /** In this process. Before each dot, the model has read up to the receiver. */
  private static void timeSteps(String name, Passage passage) throws Exception {
    Path folder = CACHES.resolve(name).resolve("dotrank/lm/model");
    double megabytes = Stream.of(folder.toFile().listFiles()).mapToLong(File::length).sum() / 1e6;
    long start = System.nanoTime();
    try (var model = LanguageModel.load(folder)) {
      double loading = millisSince(start);
      Samples reading = new Samples();
      Samples first = new Samples();
      Samples whole = new Samples();
      String code = passage.typed();
      for (int dot : passage.dots()) {
        start = System.nanoTime();
        model.predict(Prompt.before(code, code.lastIndexOf(' ', dot - 1) + 1));
        reading.add(millisSince(start));
        long atDot = System.nanoTime();
        Samples steps = new Samples();
        model.predict(Prompt.before(code, dot), () -> false, it -> steps.add(millisSince(atDot)));
        first.add(steps.first());
        whole.add(steps.percentile(100));
      }
      row(
          "%s | %.0f MB | %.0f ms | %.0f ms | %.0f ms | %.0f ms",
          name, megabytes, loading, reading.first(), first.median(), whole.median());
    }
  }

  static JsonObject status(Peer peer) throws IOException {
    JsonObject status = peer.ask("dotrank/status", Map.of()).result().getAsJsonObject();
    return status.getAsJsonObject("languageModel");
  }

  private static double percent(JsonObject tally, String key) {
    return 100 * tally.get(key).getAsDouble() / tally.get("asked").getAsDouble();
  }

  private static double millisSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e6;
  }
}
