package dotrank.server.eval;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.items.Parameters;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.Suggestion;
import dotrank.runtime.dataset.AddedLine;
import dotrank.server.batch.Progress;
import dotrank.server.completion.Offer;
import dotrank.server.eval.keys.GhostText;
import dotrank.server.eval.keys.LineKeys;
import dotrank.server.eval.keys.TypedLine;
import dotrank.server.replay.WordTypist;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Types one project's words as the server would serve them, and collects the outcomes. A model is
 * given only the text as it was typed. For use by one thread.
 */
final class Scoring {
  /** Where the lists of one file come from. */
  interface Answers {
    /** What the analyzer offers at an offset, if the file has this text. */
    Offer to(String text, int offset, boolean atDot) throws AnalyzerException;

    /** Those of the call around an offset. */
    default Parameters parametersAt(String text, int offset) throws AnalyzerException {
      return Parameters.NONE;
    }

    /** Every question about the file has had its answer. */
    default void done() {}
  }

  /** The work on one word or line. */
  private interface Step<T> {
    void take(T typed) throws AnalyzerException;
  }

  private final String project;
  private final Evaluation.Contest contest;
  private final Progress progress;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Keystrokes> keystrokes = new ArrayList<>();
  private final List<TypedLine> lines = new ArrayList<>();
  private Report.Failures failures = Report.Failures.NONE;

  Scoring(String project, Evaluation.Contest contest, Progress progress) {
    this.project = project;
    this.contest = contest;
    this.progress = progress;
  }

  /** If not, a {@link ReplayedProject} is to be left empty. */
  boolean readsProject() {
    return !contest.lone();
  }

  /** Scores the cases of one file with the analyzer's lists, or counts its failure. */
  void score(List<ReplayCase> cases, Answers answers, ReplayedProject around)
      throws InterruptedException {
    inOneFile(
        cases,
        answers,
        typed -> {
          var analyzer =
              new WordAsker(
                  answers, typed.text(), typed.offset(), typed.kind() == WordKind.MEMBERS);
          var byLetters =
              score(typed, lettersOf(typed), typed.kind().lettersBeforeMenu(), analyzer, around);
          if (Keystrokes.canBeCounted(typed.kind(), contest.letters())) {
            keystrokes.add(Keystrokes.of(typed, byLetters));
          }
        });
  }

  /** Where and when some lines were typed. {@code earlier} are the files edited before, in turn. */
  record Edit(String path, List<String> earlier, int year) {}

  /** The same for whole lines, of which the keys are counted. */
  void type(List<AddedLine> added, Edit edit, Answers answers, ReplayedProject around)
      throws InterruptedException {
    var ghost = new GhostText(contest.model(), contest.against(), contest.lines(), around.index());
    edit.earlier.forEach(path -> ghost.edited(around.fileOf(path)));
    inOneFile(
        added,
        answers,
        line -> {
          LineKeys menus = LineKeys.of(line, word -> typistsOf(word, edit.path, answers, around));
          lines.add(ghost.type(line, menus, around.fileOf(edit.path), edit.year));
        });
  }

  private List<WordTypist<AnalyzerException>> typistsOf(
      AddedLine.Word word, String path, Answers answers, ReplayedProject around) {
    String text = word.buffer().get();
    int start = word.offset();
    var analyzer = new WordAsker(answers, text, start, word.part() == AddedLine.Part.MEMBERS);
    Predictions predictions = contest.predictions();
    return typists(
        Source.of(text),
        start,
        analyzer,
        (model, at) -> around.prepare(model, at, path),
        (alone, offer) -> predictions == null ? alone : predictions.mixedInto(alone, text, start));
  }

  /**
   * One for the model, into whose rankings something may be mixed, and one for any second model.
   */
  private List<WordTypist<AnalyzerException>> typists(
      Source source,
      int start,
      WordTypist.Asker<AnalyzerException> analyzer,
      BiFunction<Model, Completion, Ranking> prepare,
      BiFunction<Ranking, Offer, Ranking> mix) {
    Model model = contest.model();
    Model against = contest.against();
    var first =
        new WordTypist<>(
            source,
            start,
            analyzer,
            model,
            (at, offer) -> mix.apply(prepare.apply(model, at), offer));
    return against == null
        ? List.of(first)
        : List.of(
            first,
            new WordTypist<>(
                source, start, analyzer, against, (at, offer) -> prepare.apply(against, at)));
  }

  /** A file on which the analyzer fails is left out whole. */
  private <T> void inOneFile(List<T> cases, Answers answers, Step<T> step)
      throws InterruptedException {
    List<List<?>> results = List.of(outcomes, keystrokes, lines);
    int[] before = results.stream().mapToInt(List::size).toArray();
    for (int i = 0; i < cases.size(); i++) {
      try {
        step.take(cases.get(i));
      } catch (AnalyzerException reported) {
        for (int list = 0; list < before.length; list++) {
          results.get(list).subList(before[list], results.get(list).size()).clear();
        }
        failures = failures.plus(new Report.Failures(0, i));
        failedOnFile(cases.size() - i);
        return;
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      progress.step();
    }
    answers.done();
  }

  void waitFor(String activity) {
    progress.waitFor(activity);
  }

  /** Scores a case whose list is known after just so many letters, if that number is wanted. */
  void scoreOnly(int letters, ReplayCase typed, List<AnalyzerItem> list, ReplayedProject around) {
    if (lettersOf(typed).contains(letters)) {
      try {
        score(typed, List.of(letters), letters, any -> new Offer(list, true), around);
      } catch (AnalyzerException e) {
        throw new AssertionError("no analyzer is asked", e);
      }
    }
    progress.step();
  }

  void failedOnFile(int words) {
    failures = failures.plus(new Report.Failures(1, words));
    for (int i = 0; i < words; i++) {
      progress.step();
    }
  }

  List<Outcome> outcomes() {
    return outcomes;
  }

  List<Keystrokes> keystrokes() {
    return keystrokes;
  }

  List<TypedLine> lines() {
    return lines;
  }

  Report.Failures failures() {
    return failures;
  }

  private List<Integer> lettersOf(ReplayCase typed) {
    return contest.letters().stream().filter(typed::outlasts).sorted().toList();
  }

  private NavigableMap<Integer, Keystrokes.Orders> score(
      ReplayCase typed,
      List<Integer> counts,
      int opensAt,
      WordTypist.Asker<AnalyzerException> analyzer,
      ReplayedProject around)
      throws AnalyzerException {
    Baselines.Evidence evidence = Baselines.evidenceAt(typed, around::usesOutside);
    Predictions predictions = contest.predictions();
    List<WordTypist<AnalyzerException>> typists =
        typists(
            Source.of(typed.text()),
            typed.offset(),
            analyzer,
            (model, at) -> around.prepare(model, at, typed.path()),
            (alone, offer) ->
                predictions == null ? alone : predictions.mixedInto(alone, typed, offer.items()));
    NavigableMap<Integer, Keystrokes.Orders> byLetters = new TreeMap<>();
    for (int count : counts) {
      String letters = typed.firstLetters(count);
      WordTypist.Shown shown = typists.get(0).typeUpTo(letters, opensAt);
      List<Suggestion> menu = labelled(shown, typed, count);
      List<Suggestion> other =
          typists.size() == 1
              ? List.of()
              : labelled(typists.get(1).typeUpTo(letters, opensAt), typed, count);
      Baselines baselines = evidence.orders(shown.offered());
      outcomes.add(outcome(typed, count, shown, menu, other, baselines));
      byLetters.put(count, new Keystrokes.Orders(labelsOf(menu), labelsOf(other), baselines));
    }
    return byLetters;
  }

  /** Each item by its label. A list that the model leaves alone keeps the analyzer's order. */
  private static List<Suggestion> labelled(WordTypist.Shown shown, ReplayCase typed, int letters) {
    List<AnalyzerItem> items = shown.menu();
    if (shown.ranked().isEmpty()) {
      return IntStream.range(0, items.size())
          .mapToObj(index -> new Suggestion(typed.labelOf(items.get(index)), index, 0, false))
          .sorted(Comparator.comparing(Suggestion::name, typed.typedFirst(letters)))
          .toList();
    }
    List<Suggestion> menu = shown.ranked().get().suggestions();
    return IntStream.range(0, menu.size())
        .mapToObj(
            place -> {
              Suggestion each = menu.get(place);
              String label = typed.labelOf(items.get(place));
              return new Suggestion(label, each.index(), each.probability(), each.likely());
            })
        .toList();
  }

  private Outcome outcome(
      ReplayCase typed,
      int letters,
      WordTypist.Shown shown,
      List<Suggestion> menu,
      List<Suggestion> second,
      Baselines baselines) {
    Optional<Enum<?>> place =
        typed
            .word()
            .dot()
            .<Enum<?>>map(dot -> dot.receiverKind())
            .or(() -> shown.completion().map(Completion::kind));
    String before = typed.text().substring(0, typed.offset());
    int lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
    long lineNumber = before.substring(0, lineStart).lines().count() + 1;
    String line = before.substring(lineStart) + typed.firstLetters(letters);
    String wanted = typed.wanted();
    Comparator<String> typedFirst = typed.typedFirst(letters);
    return new Outcome(
        project,
        typed.commit(),
        typed.path() + ":" + lineNumber + ":" + (line.codePointCount(0, line.length()) + 1),
        line.strip(),
        typed.kind(),
        wanted,
        place.map(Report::nameOf).orElse("unranked"),
        !Pattern.compile("\\.\\s*" + Pattern.quote(wanted) + "\\b").matcher(before).find(),
        letters,
        shown.offer().items().size(),
        Outcome.Menu.of(menu, wanted),
        contest.against() == null ? null : Outcome.Menu.of(second, wanted),
        Baselines.rank(wanted, baselines.analyzer(), typedFirst),
        Baselines.rank(wanted, baselines.recency(), typedFirst),
        Baselines.rank(wanted, baselines.receiverRecency(), typedFirst),
        Baselines.rank(wanted, baselines.frequency(), typedFirst));
  }

  private static List<String> labelsOf(List<Suggestion> menu) {
    return menu.stream().map(Suggestion::name).toList();
  }
}
