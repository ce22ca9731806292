package dotrank.bench;

import static dotrank.bench.Benchmark.header;
import static dotrank.bench.Benchmark.row;
import static dotrank.bench.Benchmark.sized;

import com.google.gson.JsonObject;
import dotrank.bench.Pair.Answers;
import dotrank.bridge.json.JsonSlice;
import dotrank.runtime.dataset.ReplayedWord.Category;
import dotrank.server.completion.OwnItems;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What dotrank adds to a completion in a 2,500-line file, in a project of 1,000 files. */
final class ListCosts {
  private static final int FILES = 1000;
  private static final int LINES = 2500;
  private static final int IDLE_SECONDS = 10;
  private static final int LATER_LETTERS = 2;

  private ListCosts() {}

  static void withInstantAnalyzer(Workload workload) throws Exception {
    // A first start, whose indexing leaves the most behind.
    workload.emptyIndexCache();
    try (var session = new InstantSession(workload, FILES, LINES, workload.list(500))) {
      Peer dotrank = session.pair.wrapped;
      Map<String, Samples> rows = new LinkedHashMap<>();
      double busy = dotrank.cpuMillis();
      Samples added = besidePyright(workload, session, rows);
      busy = dotrank.cpuMillis() - busy;
      Plot.write(rows, Programs.CHECKOUT.resolve("integration-tests/target/latency.png"));
      rows.put("added to a completion of 500 items", added);
      rows.put("added to one of 60 items", usualList(workload, session));
      names(workload, session, rows);
      rows.put("added to a request and its answer", passThrough(session));
      printTimes(rows);

      Thread.sleep(3000);
      double idle = dotrank.cpuMillis();
      Thread.sleep(sized(IDLE_SECONDS) * 1000L);
      header("dotrank's process", "");
      row("CPU for each dot | %.1f ms", busy / sized(1000));
      row("CPU in %d idle seconds | %.1f ms", sized(IDLE_SECONDS), dotrank.cpuMillis() - idle);
    }
  }

  static void withTy(Workload workload) throws Exception {
    Path file = workload.project(FILES).resolve("edited.py");
    String code = workload.code(LINES);
    Samples dotAlone = new Samples();
    Samples dotWrapped = new Samples();
    Samples letterAlone = new Samples();
    Samples letterWrapped = new Samples();
    try (var ty = new Pair(Programs.analyzer("ty"), workload.project(FILES))) {
      ty.alone.requireEditsToArrive(file);
      ty.open(file, code);
      Thread.sleep(1000);
      for (TypedWord dot : TypedWord.sample(code, Category.MEMBER, sized(300))) {
        List<Answers> answers = ty.type(file, dot.keystrokes(LATER_LETTERS));
        dotAlone.add(answers.get(0).alone().millis());
        dotWrapped.add(answers.get(0).wrapped().millis());
        for (Answers letter : answers.subList(1, answers.size())) {
          letterAlone.add(letter.alone().millis());
          letterWrapped.add(letter.wrapped().millis());
        }
      }
    }
    Map<String, Samples> rows = new LinkedHashMap<>();
    rows.put("a dot, ty alone", dotAlone);
    rows.put("a dot, ty through dotrank", dotWrapped);
    rows.put("a later letter, ty alone", letterAlone);
    rows.put("a later letter, ty through dotrank", letterWrapped);
    rows.put("a later letter, pyrefly through dotrank", lettersOfCompleteLists(workload));
    printTimes(rows);
  }

  /** Its lists at a dot are complete, so dotrank answers later letters for it. */
  private static Samples lettersOfCompleteLists(Workload workload) throws Exception {
    Path file = workload.project(FILES).resolve("edited.py");
    String code = workload.code(LINES);
    Samples millis = new Samples();
    List<String> command = Programs.wrapped(Programs.analyzer("pyrefly"));
    try (var pyrefly = new Peer(command, workload.project(FILES))) {
      pyrefly.awaitReady();
      pyrefly.open(file, code);
      for (TypedWord dot : TypedWord.sample(code, Category.MEMBER, sized(100))) {
        List<Peer.Answer> answers = pyrefly.type(file, dot.keystrokes(LATER_LETTERS));
        if (answers.get(0).items().stream().anyMatch(item -> offers(item, dot))) {
          answers.stream().skip(1).forEach(letter -> millis.add(letter.millis()));
        }
      }
    }
    return millis;
  }

  /** A list that lacks the member does not hold for its letters. */
  private static boolean offers(JsonObject item, TypedWord dot) {
    return item.get("label").getAsString().equals(dot.word().name())
        && !OwnItems.isOwn(JsonSlice.of(item));
  }

  /** Adds a row for each of the three, and returns what dotrank added. */
  private static Samples besidePyright(
      Workload workload, InstantSession session, Map<String, Samples> rows) throws Exception {
    Samples pyrightMillis = new Samples();
    Samples alone = new Samples();
    Samples wrapped = new Samples();
    Samples added = new Samples();
    try (Peer pyright = new Peer(Programs.analyzer("pyright"), workload.project(FILES))) {
      pyright.requireEditsToArrive(session.file);
      pyright.open(session.file, session.code);
      // In turns of a hundred dots, since pyright goes on working after it has answered.
      for (int round = 0; round < sized(1000); round++) {
        Answers answers = session.typeDot(round);
        alone.add(answers.alone().millis());
        wrapped.add(answers.wrapped().millis());
        added.add(answers.addedMillis());
        if (round % 100 == 99 || round == sized(1000) - 1) {
          for (int i = round - round % 100 / 5; i <= round; i++) {
            pyrightMillis.add(pyright.type(session.file, session.dot(i)).millis());
          }
          Thread.sleep(1500);
        }
      }
    }
    rows.put("pyright alone", pyrightMillis);
    rows.put("instant analyzer alone", alone);
    rows.put("instant analyzer through dotrank", wrapped);
    return added;
  }

  private static Samples usualList(Workload workload, InstantSession session) throws Exception {
    Samples added = new Samples();
    session.offer(workload.list(60));
    for (int round = 0; round < sized(300); round++) {
      added.add(session.typeDot(round).addedMillis());
    }
    return added;
  }

  /** The two lengths take turns. A list that dotrank leaves alone is not counted. */
  private static void names(Workload workload, InstantSession session, Map<String, Samples> rows)
      throws Exception {
    Map<String, JsonObject> lists = new LinkedHashMap<>();
    lists.put("added to a list of 500 names", workload.names(500));
    lists.put("added to a list of 3,000 names", workload.names(3000));
    List<TypedWord> words = TypedWord.sample(session.code, Category.NAME, sized(150));
    for (int from = 0; from < words.size(); from += 15) {
      for (Map.Entry<String, JsonObject> list : lists.entrySet()) {
        Samples added = rows.computeIfAbsent(list.getKey(), name -> new Samples());
        session.offer(list.getValue());
        for (TypedWord word : words.subList(from, Math.min(from + 15, words.size()))) {
          Answers answers = session.pair.type(session.file, word);
          if (InstantSession.isRanked(answers)) {
            added.add(answers.addedMillis());
          }
        }
      }
    }
  }

  private static Samples passThrough(InstantSession session) throws Exception {
    Samples added = new Samples();
    for (int round = 0; round < sized(500); round++) {
      Map<String, Object> params =
          Map.of(
              "uri", session.file.toString(), "position", session.dot(round).keystroke().cursor());
      Thread.sleep(2);
      double alone = session.pair.alone.ask("script/echo", params).millis();
      Thread.sleep(2);
      added.add(session.pair.wrapped.ask("script/echo", params).millis() - alone);
    }
    return added;
  }

  private static void printTimes(Map<String, Samples> rows) {
    header("Milliseconds", "Median", "95th percentile", "99th percentile", "First");
    rows.forEach(
        (name, times) ->
            row(
                "%s | %.2f | %.2f | %.2f | %.1f",
                name, times.median(), times.percentile(95), times.percentile(99), times.first()));
  }
}
