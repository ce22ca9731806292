package dotrank.runtime;

import java.util.List;

/** What a {@link Ranking} does in one way for members, and in another for all other words. */
sealed interface Ranker permits MemberRanker, NameRanker {
  /** What has been typed of the word. */
  String typed();

  default void workAhead() {}

  List<Suggestion> suggest(List<AnalyzerItem> items);

  List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> items);

  MenuNarrowing narrowing();

  List<String> explain(List<AnalyzerItem> items, String name);
}
