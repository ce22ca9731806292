package dotrank.runtime;

import dotrank.runtime.internal.signals.SignalMatrix;
import dotrank.runtime.lm.Mixer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Ranking} does in one way for members, and in another for all other words. */
sealed interface Ranker permits MemberRanker, NameRanker {
  /** What has been typed of the word. */
  String typed();

  default void workAhead() {}

  List<Suggestion> suggest(List<AnalyzerItem> items, @Nullable Mixer mixer);

  List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> items, @Nullable Mixer mixer);

  /** What the network is given. */
  record Seen(List<String> names, List<String> cues, List<String> signals, SignalMatrix matrix) {}

  Seen seen(List<AnalyzerItem> items);

  MenuNarrowing narrowing();

  List<String> explain(List<AnalyzerItem> items, String name, @Nullable Mixer mixer);
}
