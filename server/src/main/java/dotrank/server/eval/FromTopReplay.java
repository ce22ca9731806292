package dotrank.server.eval;

import dotrank.runtime.Source;
import dotrank.runtime.dataset.ReplayedDot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Types each file or notebook alone in an empty folder, with nothing below the cursor. */
record FromTopReplay(DotSample sample, AnalyzerSetup setup, AnswerCache cache, Progress progress)
    implements ReplaySource {
  /** Under its own name a file could hide a module that it imports, as a turtle.py would. */
  private static final String SHOWN_AS = "script.py";

  @Override
  public Path root() {
    return sample.root();
  }

  @Override
  public String analyzer() {
    return setup.name();
  }

  @Override
  public int size() {
    return sample.size();
  }

  @Override
  public void replay(Scoring scoring) throws IOException, InterruptedException {
    try (TemporaryProject empty = new TemporaryProject();
        AnalyzerSession analyzer = new AnalyzerSession(setup, cache, empty.top(), progress);
        ReplayedProject alone = new ReplayedProject(empty.top())) {
      empty.borrowEnvironment(setup, root(), /* originalTop= */ root(), /* copy= */ empty.top());
      for (Map.Entry<String, List<Integer>> file : sample.dots().entrySet()) {
        if (!file.getValue().isEmpty()) {
          List<ReplayCase> cases = casesIn(file.getKey(), Set.copyOf(file.getValue()));
          String subject = root().resolve(file.getKey()).toString();
          scoring.score(
              cases, analyzer.ask(cases, empty.top().resolve(SHOWN_AS), "alone", subject), alone);
        }
      }
    }
  }

  private List<ReplayCase> casesIn(String path, Set<Integer> offsets) throws IOException {
    return ReplayedDot.allIn(Source.read(root().resolve(path)).text()).stream()
        .filter(dot -> offsets.contains(dot.offset()))
        .map(dot -> new ReplayCase(path, dot, upToCursor(dot), null))
        .toList();
  }

  /** The rest of the cursor's line stays: it holds only the brackets that an editor closes. */
  private static String upToCursor(ReplayedDot dot) {
    String typed = dot.textAsTyped();
    return typed.substring(0, typed.indexOf('\n', dot.offset()) + 1);
  }
}
