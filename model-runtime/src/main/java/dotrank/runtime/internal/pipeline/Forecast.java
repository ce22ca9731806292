package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Scores;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Scores a receiver's last list at a new dot, while the analyzer works. Most often the same list
 * comes again, and its scores are then ready. Thread-safe.
 */
public final class Forecast {
  private final LastLists lists;
  private final CompletionContext dot;
  private final CompletableFuture<@Nullable Scores> scores = new CompletableFuture<>();
  private @Nullable List<CandidateName> expected;
  private boolean late;

  public Forecast(LastLists lists, CompletionContext dot) {
    this.lists = lists;
    this.dot = dot;
  }

  /** Does nothing if no list is known, or the real one has come. */
  public void make(Function<List<CandidateName>, Scores> score) {
    List<CandidateName> list = begin();
    if (list != null) {
      try {
        scores.complete(score.apply(list));
      } finally {
        // A failure shows again when the real list is scored.
        scores.complete(null);
      }
    }
  }

  /** Takes the real list, and waits for its scores if it is the one expected. */
  public Optional<Scores> scoresOf(List<CandidateName> offered) {
    return offered.equals(end(offered)) ? Optional.ofNullable(scores.join()) : Optional.empty();
  }

  private synchronized @Nullable List<CandidateName> begin() {
    if (late) {
      return null;
    }
    late = true;
    expected = lists.at(dot).orElse(null);
    return expected;
  }

  private synchronized @Nullable List<CandidateName> end(List<CandidateName> offered) {
    late = true;
    lists.put(dot, offered);
    return expected;
  }
}
