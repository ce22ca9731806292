package dotrank.bench;

import static dotrank.bench.Benchmark.header;
import static dotrank.bench.Benchmark.row;

import dotrank.bench.TypedWord.Keystroke;
import dotrank.bridge.text.Text;
import dotrank.runtime.Source;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.Prompt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What ghost text costs while real code is typed, beside a menu from ty alone. */
final class LineCosts {
  /** Installed with the tests. The projects have no copy of them. */
  private static final List<String> MODULES =
      List.of("black/linegen.py", "pipx/venv.py", "pylsp/workspace.py");

  private static final String LANGUAGE_MODEL = "SmolLM2-135M";
  private static final int PAUSE_MILLIS = 10;

  /**
   * {@code times} leave out what is left of a suggestion that is typed along, which takes no work.
   */
  private record Session(Samples times, Samples whenShown, double megabytes) {}

  private interface Key {
    void press(Keystroke stroke, String key, boolean atDot) throws Exception;
  }

  private LineCosts() {}

  static void print(Workload workload) throws Exception {
    List<TypingCosts.Passage> passages = new ArrayList<>();
    for (String module : MODULES) {
      passages.add(
          TypingCosts.densest(
              Source.read(Workload.pythonFolder("purelib").resolve(module)).text()));
    }
    header(
        "Ghost text",
        "Median",
        "95th percentile",
        "A menu from ty: median",
        "Its 95th percentile",
        "Memory added");
    for (int files : List.of(1000, 10_000)) {
      Path root = workload.project(files);
      Samples menus = menusOfTy(passages, root);
      // The first start fills the index cache, which the two that are compared then both find.
      try (Peer first = new Peer(command("--stdio"), root)) {
        first.awaitReady();
      }
      Session with = type(passages, root, "--stdio");
      Session without = type(passages, root, "--no-lines");
      row(
          "%,d files | %.1f ms | %.1f ms | %.1f ms | %.1f ms | %.0f MB",
          files,
          with.times.median(),
          with.times.percentile(95),
          menus.median(),
          menus.percentile(95),
          with.megabytes - without.megabytes);
    }
    double step = stepMillis(passages.get(0));
    Session session = type(passages, workload.project(1000), "--lm");
    header("With --lm", "A step", "Median", "In steps", "Median if shown", "That in steps");
    row(
        "%s | %.0f ms | %.0f ms | %.1f | %.0f ms | %.1f",
        LANGUAGE_MODEL,
        step,
        session.times.median(),
        session.times.median() / step,
        session.whenShown.median(),
        session.whenShown.median() / step);
  }

  /** At dots only, where ty is quickest. */
  private static Samples menusOfTy(List<TypingCosts.Passage> passages, Path root) throws Exception {
    var times = new Samples();
    try (Peer ty = new Peer(Programs.analyzer("ty"), root)) {
      Path file = root.resolve("edited.py");
      press(
          passages,
          ty,
          file,
          (stroke, key, atDot) -> {
            if (atDot) {
              times.add(ty.complete(file, stroke).millis());
            } else {
              ty.edit(file, stroke);
            }
          });
    }
    return times;
  }

  /** It asks for ghost text after each key, and for a menu after each dot and letter. */
  private static Session type(List<TypingCosts.Passage> passages, Path root, String flag)
      throws Exception {
    var times = new Samples();
    var whenShown = new Samples();
    try (Peer peer = new Peer(command(flag), root)) {
      peer.awaitReady();
      while (flag.equals("--lm")
          && !TypingCosts.status(peer).get("state").getAsString().equals("ready")) {
        if (TypingCosts.status(peer).get("state").getAsString().equals("unavailable")) {
          throw new IOException(LANGUAGE_MODEL + " is not installed in " + TypingCosts.CACHES);
        }
        Thread.sleep(50);
      }
      Path file = root.resolve("edited.py");
      var last = new StringBuilder();
      press(
          passages,
          peer,
          file,
          (stroke, key, atDot) -> {
            Peer.Answer answer = peer.completeLine(file, stroke);
            if (!last.toString().startsWith(key)) {
              times.add(answer.millis());
              answer.items().forEach(any -> whenShown.add(answer.millis()));
            }
            last.setLength(0);
            answer.items().forEach(item -> last.append(item.get("insertText").getAsString()));
            if (atDot || key.matches("\\w")) {
              peer.menuAfter(file, stroke);
            }
          });
      if (Double.isNaN(whenShown.median()) != flag.equals("--no-lines") && Benchmark.SIZE >= 1) {
        throw new IllegalStateException("ghost text does not follow " + flag);
      }
      return new Session(times, whenShown, peer.megabytes());
    }
  }

  private static void press(List<TypingCosts.Passage> passages, Peer peer, Path file, Key each)
      throws Exception {
    for (TypingCosts.Passage passage : passages) {
      Text text = Text.of(passage.above() + passage.below());
      peer.open(file, text.content());
      Thread.sleep(1000);
      List<Integer> dots = passage.dots();
      int cursor = passage.above().length();
      for (String key : passage.keys()) {
        Thread.sleep(PAUSE_MILLIS);
        Keystroke stroke = Keystroke.replacing(text, cursor, cursor, key, key.length());
        text = text.replace(cursor, cursor, key);
        cursor += key.length();
        each.press(stroke, key, dots.contains(cursor));
      }
      peer.close(file);
    }
  }

  private static List<String> command(String flag) {
    List<String> command = new ArrayList<>(Programs.wrapped(Programs.INSTANT));
    command.add(1, flag);
    command.addAll(
        0, List.of("env", "XDG_CACHE_HOME=" + TypingCosts.CACHES.resolve(LANGUAGE_MODEL)));
    return command;
  }

  /** In this process: one run for one more token, after a prompt that has been read. */
  private static double stepMillis(TypingCosts.Passage passage) throws Exception {
    var times = new Samples();
    try (var model =
        LanguageModel.load(
            TypingCosts.CACHES.resolve(LANGUAGE_MODEL).resolve("dotrank/lm/model"))) {
      Prompt prompt =
          new Prompt(Prompt.before(passage.above(), passage.above().length()).text() + " ");
      for (int round = 0; round < 40; round++) {
        long start = System.nanoTime();
        model.predict(prompt);
        times.add((System.nanoTime() - start) / 1e6);
      }
    }
    return times.median();
  }
}
