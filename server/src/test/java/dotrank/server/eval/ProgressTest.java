package dotrank.server.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Model;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.FileShare;
import dotrank.server.batch.Progress;
import dotrank.server.completion.Offer;
import dotrank.server.eval.checkout.ReadOnlyGit;
import dotrank.server.eval.keys.GhostText;
import dotrank.server.extract.WordSample;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.api.Git;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work that grows with the project is counted while it is done. */
final class ProgressTest implements Progress {
  private static final String CODE = "import os\nos.getcwd()\nos.sep\nos.name\n";
  private static final List<WordKind> MEMBERS = List.of(WordKind.MEMBERS);

  private final List<String> heard = new ArrayList<>();
  @TempDir Path folder;

  @Test
  void everyPassOverTheFilesIsCounted() throws Exception {
    Files.writeString(folder.resolve("a.py"), CODE);
    Files.writeString(folder.resolve("b.py"), CODE);

    DotSample dots = DotSample.of(folder, true, 9, FileShare.ALL, this);
    WordSample.of(dots, Optional.empty(), 9, path -> 9, FileShare.ALL, true, this);
    ChosenWord.inFolder(folder, MEMBERS, 9, this);

    assertThat(String.join(" ", heard)).isEqualTo(" 2 files step step".repeat(3).strip());
  }

  @Test
  void soAreTheCommitsThatAreRead() throws Exception {
    ReadOnlyGit.install();
    try (Git git = Git.init().setDirectory(folder.toFile()).call()) {
      for (String name : List.of("a.py", "b.py")) {
        Files.writeString(folder.resolve(name), CODE);
        git.add().addFilepattern(name).call();
        git.commit().setMessage(name).call();
      }
    }

    var request = new CommitSample.Request(9, MEMBERS, 9);
    HistoryReplay.sample(folder.toRealPath(), request, AnswerCache.NONE, this);

    assertThat(heard).containsExactly("2 commits", "step", "step");
  }

  @Test
  void aWordIsCountedBeforeTheNextIsAskedFor() throws Exception {
    assertThat(scoreAFile(3).outcomes()).hasSize(3);
    assertThat(heard).containsExactly("ask", "step", "ask", "step", "ask", "step");
  }

  @Test
  void aFileOnWhichTheAnalyzerFailsHalfWayIsLeftOutWholeAndCountedOnce() throws Exception {
    Scoring scoring = scoreAFile(1);

    assertThat(scoring.outcomes()).isEmpty();
    assertThat(scoring.failures()).isEqualTo(new Report.Failures(1, 3));
    assertThat(heard).containsExactly("ask", "step", "ask", "step", "step");
  }

  private Scoring scoreAFile(int answered) throws Exception {
    List<ReplayCase> cases =
        ReplayedWord.allIn(CODE).stream()
            .filter(WordKind.MEMBERS::includes)
            .map(word -> ReplayCase.fromTop("a.py", WordKind.MEMBERS, word))
            .toList();
    List<AnalyzerItem> list = List.of(new AnalyzerItem("sep", 6, false, false, false, ""));
    try (Model model = Model.shipped();
        ReplayedProject project = new ReplayedProject(folder)) {
      var scoring =
          new Scoring(
              "shop",
              new Evaluation.Contest(
                  model,
                  null,
                  null,
                  List.of(0),
                  true,
                  new GhostText.Options(false, null, Optional.empty(), null)),
              this);
      scoring.score(
          cases,
          (text, offset, atDot) -> {
            heard.add("ask");
            if (heard.stream().filter("ask"::equals).count() > answered) {
              throw new AnalyzerException("it has died");
            }
            return new Offer(list, true);
          },
          project);
      return scoring;
    }
  }

  @Override
  public void start(String task, long total, String unit) {
    prepare(task, total, unit);
  }

  @Override
  public void prepare(String task, long total, String unit) {
    if (total > 0) {
      heard.add(total + " " + unit);
    }
  }

  @Override
  public void step() {
    heard.add("step");
  }

  @Override
  public void waitFor(String activity) {}

  @Override
  public void skip(int count) {}

  @Override
  public void warn(String problem) {
    heard.add(problem);
  }

  @Override
  public void finish() {}
}
