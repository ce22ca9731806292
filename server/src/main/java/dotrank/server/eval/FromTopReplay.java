package dotrank.server.eval;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Types each file or notebook alone in an empty folder, with nothing below the cursor. */
record FromTopReplay(
    Path root,
    Map<String, List<ChosenWord>> words,
    AnalyzerSetup setup,
    AnswerCache cache,
    Progress progress)
    implements ReplaySource {
  /** Under its own name a file could hide a module that it imports, as a turtle.py would. */
  private static final String SHOWN_AS = "script.py";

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
    try (TemporaryProject empty = new TemporaryProject();
        AnalyzerSession analyzer = new AnalyzerSession(setup, cache, empty.top(), progress);
        ReplayedProject alone = new ReplayedProject(empty.top())) {
      empty.borrowEnvironment(setup, root, /* originalTop= */ root, /* copy= */ empty.top());
      for (Map.Entry<String, List<ChosenWord>> file : words.entrySet()) {
        String path = file.getKey();
        Path original = root.resolve(path);
        scoring.score(
            ReplayCase.allIn(
                original, file.getValue(), (kind, word) -> ReplayCase.fromTop(path, kind, word)),
            analyzer.in(empty.top().resolve(SHOWN_AS), "alone", original.toString()),
            alone);
      }
    }
  }
}
