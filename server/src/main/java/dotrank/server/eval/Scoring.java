package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.Suggestion;
import dotrank.server.completion.RankedList;
import dotrank.server.eval.ReplayCase.Question;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ranks one project's words through the API that the server uses, and collects the outcomes. A
 * model is given only the text as it was typed. For use by one thread.
 */
final class Scoring {
  /** Where the lists of one file come from. */
  interface Answers {
    /** The analyzer's list for each question, or nothing if it fails on the file. */
    Optional<Map<Question, List<AnalyzerItem>>> to(Set<Question> questions)
        throws IOException, InterruptedException;

    /** Every question about the file has had its answer. */
    default void done() {}
  }

  private final String project;
  private final Evaluation.Contest contest;
  private final Progress progress;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Keystrokes> keystrokes = new ArrayList<>();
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
      throws IOException, InterruptedException {
    int outcomesBefore = outcomes.size();
    int keystrokesBefore = keystrokes.size();
    Map<Question, List<AnalyzerItem>> lists = new HashMap<>();
    // One word at a time, so that progress is made within a long file.
    for (int i = 0; i < cases.size(); i++) {
      ReplayCase typed = cases.get(i);
      Set<Question> questions = new LinkedHashSet<>();
      lettersOf(typed).forEach(letters -> questions.add(typed.questionAfter(letters)));
      // A word that is chosen as two kinds comes twice in a row.
      lists.keySet().retainAll(questions);
      questions.removeAll(lists.keySet());
      Optional<Map<Question, List<AnalyzerItem>>> more = answers.to(questions);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (more.isEmpty()) {
        outcomes.subList(outcomesBefore, outcomes.size()).clear();
        keystrokes.subList(keystrokesBefore, keystrokes.size()).clear();
        failures = failures.plus(new Report.Failures(0, i));
        failedOnFile(cases.size() - i);
        return;
      }
      lists.putAll(more.get());
      var byLetters = score(typed, lettersOf(typed), lists, around);
      if (Keystrokes.canBeCounted(typed.kind(), contest.letters())) {
        keystrokes.add(Keystrokes.of(typed, byLetters));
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
      score(typed, List.of(letters), Map.of(typed.questionAfter(letters), list), around);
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

  Report.Failures failures() {
    return failures;
  }

  private List<Integer> lettersOf(ReplayCase typed) {
    return contest.letters().stream().filter(typed::outlasts).toList();
  }

  private NavigableMap<Integer, Keystrokes.Orders> score(
      ReplayCase typed,
      List<Integer> counts,
      Map<Question, List<AnalyzerItem>> lists,
      ReplayedProject around) {
    Baselines.Evidence evidence = Baselines.evidenceAt(typed, around::usesOutside);
    NavigableMap<Integer, Keystrokes.Orders> byLetters = new TreeMap<>();
    Source source = Source.of(typed.text());
    int cursor = typed.offset();
    for (int letters : counts) {
      source = source.replace(typed.offset(), cursor, typed.firstLetters(letters));
      cursor = typed.offset() + typed.firstLetters(letters).length();
      List<AnalyzerItem> offered = Objects.requireNonNull(lists.get(typed.questionAfter(letters)));
      Moment moment = new Moment(typed, letters, source.completionAt(cursor), offered);
      List<Suggestion> menu = moment.menuOf(contest.model(), contest.predictions(), around);
      Model against = contest.against();
      List<Suggestion> second = against == null ? List.of() : moment.menuOf(against, null, around);
      Baselines baselines = evidence.orders(offered);
      outcomes.add(outcome(moment, menu, second, baselines));
      byLetters.put(letters, new Keystrokes.Orders(labelsOf(menu), labelsOf(second), baselines));
    }
    return byLetters;
  }

  /** A word after so many letters, and what the analyzer then offers. */
  private record Moment(
      ReplayCase typed, int letters, Optional<Completion> completion, List<AnalyzerItem> offered) {
    /** Each item by its label. A list that the model leaves alone keeps the analyzer's order. */
    List<Suggestion> menuOf(
        Model model, @Nullable Predictions predictions, ReplayedProject around) {
      Completion at = completion.orElse(null);
      if (at != null && model.ranks(at.kind()) && !RankedList.isLeftAlone(offered, at.kind())) {
        Ranking alone = around.prepare(model, at, typed.path());
        Ranking ranking =
            predictions == null ? alone : predictions.mixedInto(alone, typed, offered);
        return RankedList.menuFor(offered, ranking, at.prefix(), /* withGuesses= */ true).stream()
            .map(
                each ->
                    each.index() < 0 ? each : item(each.index(), each.probability(), each.likely()))
            .toList();
      }
      return IntStream.range(0, offered.size())
          .mapToObj(index -> item(index, 0, false))
          .sorted(Comparator.comparing(Suggestion::name, typed.typedFirst(letters)))
          .toList();
    }

    private Suggestion item(int index, double probability, boolean likely) {
      return new Suggestion(typed.labelOf(offered.get(index)), index, probability, likely);
    }

    /** A member's receiver, or the kind of list. */
    Optional<Enum<?>> place() {
      return typed
          .word()
          .dot()
          .<Enum<?>>map(dot -> dot.receiverKind())
          .or(() -> completion.map(Completion::kind));
    }
  }

  private Outcome outcome(
      Moment moment, List<Suggestion> menu, List<Suggestion> second, Baselines baselines) {
    ReplayCase typed = moment.typed();
    String before = typed.text().substring(0, typed.offset());
    int lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
    long lineNumber = before.substring(0, lineStart).lines().count() + 1;
    String line = before.substring(lineStart) + typed.firstLetters(moment.letters());
    String wanted = typed.wanted();
    Comparator<String> typedFirst = typed.typedFirst(moment.letters());
    return new Outcome(
        project,
        typed.commit(),
        typed.path() + ":" + lineNumber + ":" + (line.codePointCount(0, line.length()) + 1),
        line.strip(),
        typed.kind(),
        wanted,
        moment.place().map(Report::nameOf).orElse("unranked"),
        moment.letters(),
        moment.offered().size(),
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
