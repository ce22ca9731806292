package dotrank.runtime;

import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Python text with {@code $0} at the cursor, ranked by the shipped model. */
final class Snippet {
  static final Model MODEL = shipped();

  /** For the rules and weights that only a stored model has. */
  static final Model FORMAT_2 = formatTwo();

  private Snippet() {}

  static Optional<Dot> dotIn(String marked) {
    return Source.of(marked.replace("$0", "")).dotAt(marked.indexOf("$0"));
  }

  static Optional<Completion> completionIn(String marked) {
    return Source.of(marked.replace("$0", "")).completionAt(marked.indexOf("$0"));
  }

  static Ranking at(String marked) {
    return MODEL.prepare(dotIn(marked).orElseThrow());
  }

  static Ranking byFormatTwoAt(String marked) {
    return FORMAT_2.prepare(completionIn(marked).orElseThrow());
  }

  static List<String> rankedAt(String marked, String members) {
    return names(at(marked).rank(candidates(members)));
  }

  static List<Candidate> candidates(String members) {
    return Arrays.stream(members.split(" ", -1)).map(name -> new Candidate(name, 0)).toList();
  }

  /** What the network sees of this list. */
  static ModelInput<?> inputFor(Ranking ranking, List<AnalyzerItem> items) {
    return Pipeline.inputFor(ranking.pipeline.task(), ranking.namesOf(items));
  }

  static List<String> names(List<Suggestion> suggestions) {
    return suggestions.stream().map(Suggestion::name).toList();
  }

  private static Model shipped() {
    try {
      return Model.shipped();
    } catch (ModelException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Model formatTwo() {
    try {
      return Model.load(Path.of("../integration-tests/src/test/fixtures/format-2/model"));
    } catch (ModelException e) {
      throw new IllegalStateException(e);
    }
  }
}
