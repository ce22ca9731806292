package dotrank.runtime;

import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.menu.Patch;
import dotrank.runtime.internal.pipeline.Forecast;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.NameCache;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.internal.task.Scores;
import dotrank.runtime.lm.Mixer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cursor whose context has been read, waiting for candidates. */
public final class Ranking {
  final Pipeline<?> pipeline;
  final MenuPolicy policy;
  private final NameCache names;
  private final @Nullable Mixer mixer;

  /** Only at a dot, and without a language model. */
  private final @Nullable Forecast forecast;

  Ranking(
      Pipeline<?> pipeline,
      MenuPolicy policy,
      NameCache names,
      @Nullable Mixer mixer,
      @Nullable Forecast forecast) {
    this.forecast = forecast;
    this.pipeline = pipeline;
    this.policy = policy;
    this.names = names;
    this.mixer = mixer;
  }

  /**
   * The same cursor, with a language model's prediction mixed into every order. Like its parameter,
   * this may change in any release.
   */
  public Ranking with(Mixer prediction) {
    // The mix was fitted where a name is read.
    boolean mixes =
        !(pipeline.task().context() instanceof NameContext word && (word.quoted() || word.coins()));
    return mixes ? new Ranking(pipeline, policy, names, prediction, null) : this;
  }

  /**
   * The same cursor, at which {@link #suggest} guesses away from a dot too, if the model {@link
   * Model#ranks} strings. {@link #guessAt} says what such a guess is.
   *
   * @param earlier the menu before the word's last letter, or an empty list. Its guesses stay for
   *     as long as they fit
   * @param keywordsListed whether the items will have every keyword that the callee takes, so that
   *     none is guessed
   */
  public Ranking withAllGuesses(List<Suggestion> earlier, boolean keywordsListed) {
    List<CandidateName> shown = earlier instanceof Suggestions menu ? menu.guesses() : List.of();
    return new Ranking(
        pipeline.knowing(shown, keywordsListed), policy.withGuesses(), names, mixer, forecast);
  }

  /**
   * The guess at this place of a menu, as an analyzer would list it. One that adds an import is an
   * alias: {@code import module as name}.
   *
   * @throws IllegalArgumentException unless a ranking gave the menu, and it has a guess there
   */
  public static AnalyzerItem guessAt(List<Suggestion> menu, int place) {
    if (!(menu instanceof Suggestions scored) || menu.get(place).index() >= 0) {
      throw new IllegalArgumentException("There is no guess at place " + place + " of this menu");
    }
    CandidateName name = scored.nameAt(place);
    return new AnalyzerItem(
        name.text(), name.kind(), false, false, name.isKeywordArgument(), name.importedFrom());
  }

  /**
   * What follows this name up to the colon, if the cursor is at the end of a method's {@code def}
   * line, and the method is special or a base class in the project has it. Otherwise it is empty.
   */
  public String signatureOf(String name) {
    return pipeline.task().signatureOf(name);
  }

  /**
   * Uses the wait for the analyzer to run the network on the context, and at a dot on the list that
   * this receiver had last. It changes no result. Another thread may ask for a menu meanwhile.
   */
  public void workAhead() {
    pipeline.workAhead();
    if (forecast != null) {
      forecast.make(list -> pipeline.scores(list, null, policy.facts()));
    }
  }

  /**
   * The menu for an analyzer's list: its items as {@link #rank} orders them, and among them a few
   * guesses if the list is empty or likely to lack the wanted member. Away from a dot there are no
   * guesses, except {@link #withAllGuesses}. The items should come in the analyzer's order, which
   * counts as evidence.
   */
  public List<Suggestion> suggest(List<AnalyzerItem> candidates) {
    return menu(candidates, policy);
  }

  /**
   * Every candidate once, best first. What was typed wins: an exact match comes first, then names
   * that start with it in that case, then in any case, then the rest. Each of these is in order of
   * probability. After a dot the order does not depend on the order given.
   */
  public List<Suggestion> rank(List<Candidate> candidates) {
    return candidates.isEmpty()
        ? List.of()
        : new Ranking(pipeline.forAnyOrder(), policy, names, mixer, null)
            .menu(
                candidates.stream().map(AnalyzerItem::of).toList(),
                policy.withoutGuesses().without(Patch.CLOSE_CALL));
  }

  /** As {@link #suggest}, with only the analyzer's items. */
  public List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> candidates) {
    return candidates.isEmpty() ? List.of() : menu(candidates, policy.withoutGuesses());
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
    if (menu instanceof Suggestions scored) {
      return scored.after(typed);
    }
    // A copy has lost the scores.
    return menu.stream().anyMatch(each -> each.index() < 0)
        ? Optional.empty()
        : menu(candidates, policy.withoutGuesses()).after(typed);
  }

  /** Whether an editor may select the first item of this menu, which it gave, by itself. */
  public boolean preselects(List<Suggestion> menu) {
    return menu instanceof Suggestions scored && scored.preselected();
  }

  /** Orders names by what was typed alone, as {@link #rank} does before their probabilities. */
  public Comparator<String> typedFirst() {
    return Comparator.comparing(name -> PrefixMatch.of(name, typed()));
  }

  /**
   * Why {@link #suggest} puts this name where it does. The lines are for people, and their wording
   * may change in any release.
   *
   * @throws IllegalArgumentException if the name is neither among them nor a guess
   */
  public List<String> explain(List<AnalyzerItem> candidates, String name) {
    return explain(
        candidates,
        suggest(candidates).stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElse(new Suggestion(name, -1, 0, false)));
  }

  /** The same for one item of the menu, where several may share a name. */
  public List<String> explain(List<AnalyzerItem> candidates, Suggestion item) {
    List<String> lines = pipeline.explain(namesOf(candidates), mixer, item.index(), item.name());
    return mixer == null
        ? lines
        : Stream.concat(lines.stream(), Stream.of(mixer.explain(item.name(), typed()))).toList();
  }

  List<CandidateName> namesOf(List<AnalyzerItem> items) {
    List<CandidateName> list = new ArrayList<>(items.size());
    for (AnalyzerItem item : items) {
      list.add(
          names.of(
              item.name(),
              item.kind(),
              item.deprecated(),
              item.reExported(),
              item.keywordArgument(),
              item.importedFrom()));
    }
    return list;
  }

  private Suggestions menu(List<AnalyzerItem> items, MenuPolicy chosen) {
    List<CandidateName> list = namesOf(items);
    Scores scores =
        Optional.ofNullable(forecast)
            .flatMap(made -> made.scoresOf(list))
            .orElseGet(() -> pipeline.scores(list, mixer, chosen.facts()));
    return new Suggestions(scores, chosen, typed());
  }

  private String typed() {
    return pipeline.task().context().prefix();
  }
}
