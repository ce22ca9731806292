package dotrank.server.extract;

import dotrank.runtime.Source;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.runtime.dataset.WordQuestions;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.FileShare;
import dotrank.server.batch.OlderVersions;
import dotrank.server.batch.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToIntFunction;

/** Which of a project's other words get labelled. The same files always give the same sample. */
public record WordSample(Map<String, List<Question>> words) {
  public static final WordSample NONE = new WordSample(Map.of());

  private static final long SEED = 1;

  /** In the files of the dots' sample. With older versions, they are of the added lines. */
  public static WordSample of(
      DotSample dots,
      Optional<OlderVersions> older,
      int most,
      ToIntFunction<String> mostInFile,
      FileShare share,
      boolean listed,
      Progress progress) {
    List<String> paths = new ArrayList<>(dots.dots().keySet());
    Collections.shuffle(paths, new Random(SEED));
    Map<String, List<Question>> chosen = new HashMap<>();
    int left = most;
    for (String path : progress.over("Choosing words in " + dots.name(), paths, "files")) {
      try {
        int wanted = Math.min(left, mostInFile.applyAsInt(path));
        if (wanted > 0 && share.holds(path)) {
          String before = older.isEmpty() ? "" : older.get().textOf(dots.root(), path);
          String text = Source.read(dots.root().resolve(path)).text();
          List<Question> questions =
              text.equals(before) ? List.of() : WordQuestions.in(before, text, wanted, listed);
          chosen.put(path, questions);
          left -= questions.size();
        }
      } catch (IOException e) {
        progress.warn("skipping " + dots.root().resolve(path) + ": " + e.getMessage());
      }
    }
    return new WordSample(chosen);
  }

  List<Question> in(String path) {
    return words.getOrDefault(path, List.of());
  }

  int size() {
    return words.values().stream().mapToInt(List::size).sum();
  }
}
