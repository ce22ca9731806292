package dotrank.server.eval;

import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.SourceTree;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.Progress;
import dotrank.server.eval.checkout.GitRepository;
import dotrank.server.eval.checkout.GitRepository.Change;
import dotrank.server.eval.checkout.TemporaryProject;
import dotrank.server.eval.checkout.WorkingCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevWalkException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.lsp4j.FileChangeType;

/**
 * Types the lines that a repository's last commits added. At each word the project is the parent
 * commit, with the commit's files that come earlier already done.
 */
record HistoryReplay(
    Path root,
    List<CommitSample> samples,
    AnalyzerSetup setup,
    AnswerCache cache,
    Progress progress)
    implements ReplaySource {
  /** As git shows a commit in a large repository. */
  private static final int SHORT_ID = 10;

  /** Words from the last commits of the repository around a folder. */
  static List<CommitSample> sample(
      Path root, CommitSample.Request request, AnswerCache kept, Progress progress) {
    try (GitRepository repository = GitRepository.around(root)) {
      return CommitSample.of(repository, root, request, kept, progress);
    } catch (IOException | RevWalkException | IllegalArgumentException e) {
      throw unreadable(root, e);
    }
  }

  private static EvalException unreadable(Path root, Exception cause) {
    return new EvalException(
        "cannot read the history of %s (%s); use a complete SHA-1 clone, made without --filter"
            .formatted(root, cause.getMessage()));
  }

  @Override
  public String analyzer() {
    return setup.name();
  }

  @Override
  public int size() {
    return samples.stream().mapToInt(CommitSample::size).sum();
  }

  @Override
  public void replay(Scoring scoring) throws IOException, InterruptedException {
    try (GitRepository repository = GitRepository.around(root);
        TemporaryProject temporary = new TemporaryProject()) {
      Path copied = Files.createDirectories(temporary.top().resolve(repository.prefix()));
      temporary.borrowEnvironment(setup, root, repository.top(), copied);
      try (AnalyzerSession analyzer = new AnalyzerSession(setup, cache, copied, progress);
          ReplayedProject project = new ReplayedProject(copied, setup, root)) {
        Typist typist = new Typist(repository, temporary.top(), analyzer, project, scoring);
        for (CommitSample sample : samples) {
          typist.type(sample);
        }
      }
    } catch (MissingObjectException e) {
      throw unreadable(root, e);
    }
  }

  /** Keeps the copy, the analyzer and the index in step while commits are typed. */
  private static final class Typist {
    private final GitRepository repository;
    private final Path top;
    private final WorkingCopy copy;
    private final AnalyzerSession analyzer;
    private final ReplayedProject project;
    private final Scoring scoring;

    Typist(
        GitRepository repository,
        Path top,
        AnalyzerSession analyzer,
        ReplayedProject project,
        Scoring scoring) {
      this.repository = repository;
      this.top = top;
      this.copy = new WorkingCopy(repository, top);
      this.analyzer = analyzer;
      this.project = project;
      this.scoring = scoring;
    }

    void type(CommitSample sample) throws IOException, InterruptedException {
      Map<String, ObjectId> files = repository.filesBefore(sample.commit(), WorkingCopy::takes);
      // Files are moved and deleted before any is edited, so no path is both a file and a folder.
      sample.changes().stream()
          .filter(each -> !each.oldPath().equals(each.path()) || isDeletion(each))
          .forEach(each -> files.remove(each.oldPath()));
      List<Change> edits =
          sample.changes().stream()
              .filter(each -> !isDeletion(each) && WorkingCopy.takes(each.path()))
              .toList();
      edits.stream()
          .filter(each -> !each.before().equals(GitRepository.NO_CONTENT))
          .forEach(each -> files.put(each.path(), each.before()));
      List<String> earlier = new ArrayList<>();
      for (Change change : edits) {
        List<ChosenWord> chosen = sample.words().get(change.path());
        if (chosen != null) {
          files.put(change.path(), change.before());
          moveTo(files);
          type(sample.commit(), change, chosen, earlier);
        }
        files.put(change.path(), change.after());
        if (change.path().startsWith(repository.prefix())) {
          earlier.add(change.path().substring(repository.prefix().length()));
        }
      }
    }

    private static boolean isDeletion(Change change) {
      return change.after().equals(GitRepository.NO_CONTENT);
    }

    private void moveTo(Map<String, ObjectId> files) throws IOException, InterruptedException {
      scoring.waitFor("copying files");
      Map<Path, FileChangeType> changes = new LinkedHashMap<>();
      copy.moveTo(files).forEach((path, type) -> changes.put(top.resolve(path), type));
      analyzer.changedOnDisk(changes);
      if (scoring.readsProject()) {
        scoring.waitFor("indexing");
        project.readFromDisk(changes.keySet());
      }
    }

    private void type(
        GitRepository.Commit typed, Change change, List<ChosenWord> chosen, List<String> earlier)
        throws IOException, InterruptedException {
      String commit = typed.id().name();
      String path = change.path().substring(repository.prefix().length());
      String shortId = commit.substring(0, SHORT_ID);
      FileEdit edit = CommitSample.editOf(repository, change).orElseThrow();
      Path shown = top.resolve(SourceTree.pathForAnalyzer(change.path()));
      String surroundings = AnswerCache.key(commit, repository.prefix(), path);
      Scoring.Answers answers = analyzer.in(shown, surroundings, path + " at " + shortId);
      List<WordKind> kinds = chosen.stream().map(ChosenWord::kind).toList();
      if (kinds.contains(WordKind.LINES)) {
        scoring.type(
            ChosenWord.linesOf(edit, chosen),
            new Scoring.Edit(path, earlier, typed.year()),
            answers,
            project);
        return;
      }
      List<ReplayCase> cases = new ArrayList<>();
      for (AddedWord added : CommitSample.wordsOf(edit, kinds)) {
        chosen.stream()
            .filter(each -> each.offset() == added.word().offset())
            .forEach(each -> cases.add(ReplayCase.added(path, each.kind(), added, shortId)));
      }
      scoring.score(cases, answers, project);
    }
  }
}
