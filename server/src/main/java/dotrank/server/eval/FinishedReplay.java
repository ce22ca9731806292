package dotrank.server.eval;

import dotrank.runtime.dataset.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Types words into a finished project where it lies. Its members are left to {@link
 * LabelledProject}, which stored examples share.
 */
record FinishedReplay(
    Path root,
    Map<String, List<ChosenWord>> words,
    AnalyzerSetup setup,
    AnswerCache cache,
    Progress progress)
    implements ReplaySource {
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
    List<String> paths = SourceTree.filesIn(root);
    String state = cache.keyOfFiles(root, paths);
    try (AnalyzerSession analyzer = new AnalyzerSession(setup, cache, root, progress);
        ReplayedProject project = new ReplayedProject(root)) {
      if (scoring.readsProject()) {
        scoring.waitFor("indexing");
        project.readFromDisk(paths.stream().map(root::resolve).toList());
      }
      for (Map.Entry<String, List<ChosenWord>> file : words.entrySet()) {
        String path = file.getKey();
        Path original = root.resolve(path);
        Path shown = root.resolve(SourceTree.pathForAnalyzer(path));
        scoring.score(
            ReplayCase.allIn(
                original,
                file.getValue(),
                (kind, word) -> ReplayCase.inFinishedFile(path, kind, word)),
            analyzer.in(shown, AnswerCache.key(state, path), original.toString()),
            project);
      }
    }
  }
}
