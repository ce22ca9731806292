package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Dot;
import dotrank.runtime.Model;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Ranks one project's dots through the API that the server uses, and collects the outcomes. A model
 * is given only the text as it was typed. For use by one thread.
 */
final class Scoring {
  private final String project;
  private final Evaluation.Contest contest;
  private final Progress progress;
  private final List<Outcome> outcomes = new ArrayList<>();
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

  /** Scores the cases of one file with the analyzer's list at each, or counts its failure. */
  void score(
      List<ReplayCase> cases, Optional<List<List<AnalyzerItem>>> lists, ReplayedProject around)
      throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (lists.isEmpty()) {
      failedOnFile(cases.size());
      return;
    }
    for (int i = 0; i < cases.size(); i++) {
      score(cases.get(i), lists.get().get(i), around);
      progress.step();
    }
  }

  void failedOnFile(int dots) {
    failures = failures.plus(new Report.Failures(1, dots));
    for (int i = 0; i < dots; i++) {
      progress.step();
    }
  }

  List<Outcome> outcomes() {
    return outcomes;
  }

  Report.Failures failures() {
    return failures;
  }

  /** The list from the dot serves the letters after it too, as it does in the server. */
  private void score(ReplayCase typed, List<AnalyzerItem> offered, ReplayedProject around) {
    Map<String, Integer> uses = around.usesOutside(typed.path());
    Baselines baselines =
        Baselines.of(typed, offered.stream().map(AnalyzerItem::name).toList(), uses);
    for (int letters : contest.letters()) {
      if (typed.outlasts(letters)) {
        outcomes.add(outcome(typed, letters, offered, baselines, around));
      }
    }
  }

  private Outcome outcome(
      ReplayCase typed,
      int letters,
      List<AnalyzerItem> offered,
      Baselines baselines,
      ReplayedProject around) {
    String text = typed.textAfter(letters);
    int cursor = typed.offset() + typed.firstLetters(letters).length();
    Dot dot = Source.of(text).dotAt(cursor).orElseThrow();
    Ranking ranking = around.prepare(contest.model(), dot, typed.path());
    Comparator<String> typedFirst = ranking.typedFirst();
    List<String> lines = text.substring(0, cursor).lines().toList();
    String line = lines.get(lines.size() - 1);
    String member = typed.dot().member();
    Model against = contest.against();
    return new Outcome(
        project,
        typed.commit(),
        typed.path() + ":" + lines.size() + ":" + (line.codePointCount(0, line.length()) + 1),
        line.strip(),
        member,
        typed.dot().receiverKind(),
        letters,
        offered.size(),
        Outcome.Menu.of(ranking.suggest(offered), member),
        against == null
            ? null
            : Outcome.Menu.of(around.prepare(against, dot, typed.path()).suggest(offered), member),
        Baselines.rank(member, baselines.analyzer(), typedFirst),
        Baselines.rank(member, baselines.recency(), typedFirst),
        Baselines.rank(member, baselines.receiverRecency(), typedFirst),
        Baselines.rank(member, baselines.frequency(), typedFirst));
  }
}
