package dotrank.server.eval;

import dotrank.runtime.Source;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.SourceTree;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.Progress;
import dotrank.server.eval.checkout.TemporaryProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Types words into a folder's files as they are.
 *
 * @param alone whether each file is typed in an empty folder, with nothing below the cursor. If
 *     not, it is typed into the finished project where that lies
 */
record FileReplay(
    Path root,
    Map<String, List<ChosenWord>> words,
    boolean alone,
    AnalyzerSetup setup,
    AnswerCache cache,
    Progress progress)
    implements ReplaySource {
  /** Under its own name a lone file could hide a module that it imports, as a turtle.py would. */
  private static final String SHOWN_AS = "script.py";

  static FileReplay of(
      Path folder, Evaluation.Input input, AnalyzerSetup setup, boolean alone, Progress progress)
      throws IOException {
    Path root = DotSample.rootOf(folder);
    int most = input.sampleOf(folder);
    var words = ChosenWord.inFolder(folder, input.kinds(), most, progress);
    return new FileReplay(
        root, words, alone, setup, AnswerCache.in(input.answers(), setup, root), progress);
  }

  @Override
  public String analyzer() {
    return setup.name();
  }

  @Override
  public int size() {
    return ChosenWord.count(words);
  }

  @Override
  public void replay(Scoring scoring) throws IOException, InterruptedException {
    if (alone) {
      try (TemporaryProject empty = new TemporaryProject()) {
        empty.borrowEnvironment(setup, root, /* originalTop= */ root, /* copy= */ empty.top());
        replay(empty.top(), List.of(), scoring);
      }
    } else {
      replay(root, SourceTree.filesIn(root), scoring);
    }
  }

  private void replay(Path top, List<String> paths, Scoring scoring)
      throws IOException, InterruptedException {
    String state = cache.keyOfFiles(top, paths);
    try (AnalyzerSession analyzer = new AnalyzerSession(setup, cache, top, progress);
        ReplayedProject project = new ReplayedProject(top, setup, root)) {
      if (scoring.readsProject() && !alone) {
        scoring.waitFor("indexing");
        project.readFromDisk(paths.stream().map(top::resolve).toList());
      }
      for (Map.Entry<String, List<ChosenWord>> file : words.entrySet()) {
        String path = file.getKey();
        Path original = root.resolve(path);
        Path shown = top.resolve(alone ? SHOWN_AS : SourceTree.pathForAnalyzer(path));
        Scoring.Answers answers =
            analyzer.in(shown, alone ? "alone" : AnswerCache.key(state, path), original.toString());
        if (file.getValue().get(0).kind() == WordKind.LINES) {
          FileEdit whole = FileEdit.between("", Source.read(original).text());
          scoring.type(
              ChosenWord.linesOf(whole, file.getValue()),
              new Scoring.Edit(path, List.of(), 0),
              answers,
              project);
        } else {
          scoring.score(
              ReplayCase.allIn(
                  original,
                  file.getValue(),
                  (kind, word) ->
                      alone
                          ? ReplayCase.fromTop(path, kind, word)
                          : ReplayCase.inFinishedFile(path, kind, word)),
              answers,
              project);
        }
      }
    }
  }
}
