package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.member.CheapWeights;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.menu.Menu;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The real pipeline around a network whose scores are given. */
final class Scripted {
  private Scripted() {}

  static MemberTask membersAt(String code) {
    return membersAt(code, Priors.Training.SHORTLISTS);
  }

  static MemberTask membersAt(String code, Priors.Training training) {
    var priors = new Priors(receiver -> List.of(), UsageTable.EMPTY, training);
    return MemberTask.of(
        new FileView(contextAt(code), FileView.Hidden.NAME),
        ProjectView.empty(),
        MemberTask.SIGNALS,
        priors,
        CheapWeights.BUILT_IN);
  }

  static NameTask namesAt(String code) {
    return namesAt(code, false);
  }

  static NameTask namesAt(String code, boolean guesses) {
    return new NameTask(
        new NamePlace(
            (NameContext) contextAt(code), ProjectView.empty(), UsageTable.EMPTY, guesses),
        NameTask.SIGNALS);
  }

  /** Other names score very low. */
  static Scorer scorer(Map<String, Float> given) {
    return (cues, names, signals) -> {
      float[] scores = new float[names.size()];
      for (int row = 0; row < scores.length; row++) {
        scores[row] = given.getOrDefault(names.get(row), -20f);
      }
      return scores;
    };
  }

  /**
   * {@code x=} is a keyword argument, and {@code x@m} an auto-import from m. The analyzer marks
   * "old" as deprecated, and "reader" as re-exported.
   */
  static List<CandidateName> items(String offered) {
    return Arrays.stream(offered.split(" ", -1))
        .filter(item -> !item.isEmpty())
        .map(item -> (item + "@").split("@", -1))
        .map(
            it ->
                new CandidateName(
                    it[0].replace("=", ""),
                    0,
                    it[0].equals("old"),
                    it[0].equals("reader"),
                    it[0].endsWith("="),
                    it[1]))
        .toList();
  }

  /** A star stands before a name, and a question mark after a guess. */
  static List<String> shown(Scores scores, Menu menu) {
    List<String> labels = new ArrayList<>();
    for (Menu.Entry entry : menu.entries()) {
      CandidateName name = scores.candidates().nameOf(entry.row());
      labels.add(
          (entry.starred() ? "*" : "")
              + name.text()
              + (name.isKeywordArgument() ? "=" : "")
              + (name.isAutoImport() ? "@" + name.importedFrom() : "")
              + (scores.candidates().isGuess(entry.row()) ? "?" : ""));
    }
    return labels;
  }

  static CompletionContext contextAt(String code) {
    return CompletionContext.at(ParsedFile.of(code.replace("$0", "")), code.indexOf("$0"))
        .orElseThrow();
  }
}
