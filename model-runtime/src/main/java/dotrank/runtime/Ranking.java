package dotrank.runtime;

import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.lm.Mixer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cursor whose context has been read, waiting for candidates. */
public final class Ranking {
  final Ranker ranker;

  /** False for a model of format 1, which keeps its probabilities. */
  private final boolean yieldsCloseCalls;

  private final @Nullable Mixer mixer;

  Ranking(Ranker ranker, boolean yieldsCloseCalls) {
    this(ranker, yieldsCloseCalls, null);
  }

  private Ranking(Ranker ranker, boolean yieldsCloseCalls, @Nullable Mixer mixer) {
    this.ranker = ranker;
    this.yieldsCloseCalls = yieldsCloseCalls;
    this.mixer = mixer;
  }

  /**
   * The same cursor, with a language model's prediction mixed into every order. Like its parameter,
   * this may change in any release.
   */
  public Ranking with(Mixer prediction) {
    return new Ranking(ranker, yieldsCloseCalls, prediction);
  }

  /**
   * Uses the wait for the analyzer: runs the network on the context, and scores the list that the
   * same receiver had before. It changes no result. Another thread may ask for a menu meanwhile.
   */
  public void workAhead() {
    ranker.workAhead();
  }

  /**
   * The menu for an analyzer's list: its items as {@link #rank} orders them, and among them a few
   * guesses if the list is empty or likely to lack the wanted member. Away from a dot there are no
   * guesses. The items should come in the analyzer's order, which settles close calls after some
   * letters, and away from a dot counts as evidence.
   */
  public List<Suggestion> suggest(List<AnalyzerItem> candidates) {
    return settled(candidates, ranker.suggest(candidates, mixer), ranker.typed());
  }

  /**
   * Every candidate once, best first. What was typed wins: an exact match comes first, then names
   * that start with it in that case, then in any case, then the rest. Each of these is in order of
   * probability. After a dot the order does not depend on the order given.
   */
  public List<Suggestion> rank(List<Candidate> candidates) {
    return withoutGuesses(candidates.stream().map(AnalyzerItem::of).toList());
  }

  /** As {@link #suggest}, with only the analyzer's items. */
  public List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> candidates) {
    return settled(candidates, withoutGuesses(candidates), ranker.typed());
  }

  /** A short list for a dot where the analyzer offers nothing, best first. None is type-checked. */
  public List<Suggestion> guess() {
    return suggest(List.of());
  }

  /**
   * The menu after more letters of the same word, from the scores that are in {@code menu}, which
   * this ranking gave for these candidates. That is far cheaper than ranking again. It is empty
   * where ranking again may give a better menu: if that one has guesses, or the letters surprise
   * it.
   *
   * @param typed all that has been typed of the word
   */
  public Optional<List<Suggestion>> narrow(
      List<AnalyzerItem> candidates, List<Suggestion> menu, String typed) {
    return ranker
        .narrowing()
        .of(candidates, menu, typed)
        .map(narrowed -> settled(candidates, narrowed, typed));
  }

  /** Orders names by what was typed alone, as {@link #rank} does before their probabilities. */
  public Comparator<String> typedFirst() {
    return Comparator.comparing(name -> PrefixMatch.of(name, ranker.typed()));
  }

  /**
   * Why {@link #suggest} puts this name where it does. The lines are for people, and their wording
   * may change in any release.
   *
   * @throws IllegalArgumentException if the name is neither among them nor a guess
   */
  public List<String> explain(List<AnalyzerItem> candidates, String name) {
    return withPrediction(ranker.explain(candidates, name, mixer), name);
  }

  /** The same for one item of the menu, where several may share a name. */
  public List<String> explain(List<AnalyzerItem> candidates, Suggestion item) {
    return ranker instanceof NameRanker names
        ? withPrediction(names.explain(candidates, item.index()), item.name())
        : explain(candidates, item.name());
  }

  private List<String> withPrediction(List<String> lines, String name) {
    return mixer == null
        ? lines
        : Stream.concat(lines.stream(), Stream.of(mixer.explain(name, ranker.typed()))).toList();
  }

  private List<Suggestion> withoutGuesses(List<AnalyzerItem> candidates) {
    return candidates.isEmpty() ? List.of() : ranker.suggestWithoutGuesses(candidates, mixer);
  }

  private List<Suggestion> settled(List<AnalyzerItem> items, List<Suggestion> menu, String typed) {
    return yieldsCloseCalls ? CloseCall.settled(items, menu, typed) : menu;
  }
}
