package dotrank.runtime;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.NameCache;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.inference.Explanation;
import dotrank.runtime.internal.inference.Manifest;
import dotrank.runtime.internal.inference.MenuOrder;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.inference.Pipeline;
import dotrank.runtime.internal.inference.Scorer;
import dotrank.runtime.internal.inference.StarRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A dot whose context has been read, waiting for candidates. */
public final class Ranking {
  /** A candidate, and its place in the caller's list. */
  private record Offered(CandidateName name, int index) {}

  private final Manifest manifest;
  private final NameCache nameCache;
  private final Pipeline pipeline;
  private final Scorer scorer;

  Ranking(Manifest manifest, NameCache nameCache, Pipeline pipeline, Scorer scorer) {
    this.manifest = manifest;
    this.nameCache = nameCache;
    this.pipeline = pipeline;
    this.scorer = scorer;
  }

  /**
   * The menu for an analyzer's list: its items as {@link #rank} orders them, and among them a few
   * guesses if the list is empty or likely to lack the wanted member.
   */
  public List<Suggestion> suggest(List<AnalyzerItem> candidates) {
    return menu(candidates, MenuOrder::withGuesses);
  }

  /**
   * Every candidate once, best first. What was typed wins: an exact match comes first, then names
   * that start with it in that case, then in any case, then the rest. Each of these is in order of
   * probability. The order does not depend on the order given.
   */
  public List<Suggestion> rank(List<Candidate> candidates) {
    return suggestWithoutGuesses(candidates.stream().map(AnalyzerItem::of).toList());
  }

  /** As {@link #rank}, with what the analyzer says of each item. */
  public List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> candidates) {
    return candidates.isEmpty() ? List.of() : menu(candidates, MenuOrder::withoutGuesses);
  }

  /** A short list for a dot where the analyzer offers nothing, best first. None is type-checked. */
  public List<Suggestion> guess() {
    return suggest(List.of());
  }

  /**
   * The menu after more letters of the same word, from the scores that are in {@code menu}, which
   * this ranking gave for these candidates. That is far cheaper than ranking again. It is empty
   * where ranking again may give a better menu: if that one has guesses, or the letters surprise it.
   *
   * @param typed all that has been typed of the word
   */
  public Optional<List<Suggestion>> narrow(
      List<AnalyzerItem> candidates, List<Suggestion> menu, String typed) {
    int mostStars = pipeline.file().context().memberAccess().isPresent() ? menu.size() : 1;
    return new MenuNarrowing(manifest.stars(), mostStars).of(candidates, menu, typed);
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
    ModelInput input = inputFor(candidates);
    int row = input.candidates().texts().indexOf(name);
    if (row < 0 && candidates.stream().anyMatch(item -> item.name().equals(name))) {
      return Explanation.ofUnscored(name, typed());
    }
    if (row < 0) {
      throw new IllegalArgumentException(name + " is neither a candidate nor a guess here");
    }
    return Explanation.of(scorer, manifest.signals(), input, row, typed());
  }

  /** What the model sees when {@link #suggest} is given these candidates. */
  ModelInput inputFor(List<AnalyzerItem> candidates) {
    return pipeline.inputFor(pipeline.candidatesFor(namesOf(sorted(candidates))));
  }

  /** Sorted by name, because a row's place in a matrix can change the last bit of its score. */
  private Offered[] sorted(List<AnalyzerItem> candidates) {
    Offered[] offered = new Offered[candidates.size()];
    int index = 0;
    for (AnalyzerItem candidate : candidates) {
      offered[index] =
          new Offered(
              nameCache.of(
                  candidate.name(),
                  candidate.kind(),
                  candidate.deprecated(),
                  candidate.reExported()),
              index);
      index++;
    }
    Arrays.sort(offered, (a, b) -> a.name().text().compareTo(b.name().text()));
    return offered;
  }

  private static List<CandidateName> namesOf(Offered[] offered) {
    List<CandidateName> names = new ArrayList<>(offered.length);
    for (Offered each : offered) {
      names.add(each.name());
    }
    return names;
  }

  private List<Suggestion> menu(
      List<AnalyzerItem> items, BiFunction<MenuOrder, StarRule, List<MenuOrder.Entry>> entries) {
    Offered[] offered = sorted(items);
    CandidateList candidates = pipeline.candidatesFor(namesOf(offered));
    if (candidates.sizeWithUnscored() == 0) {
      return List.of();
    }
    ModelInput input = pipeline.inputFor(candidates);
    MenuOrder order = new MenuOrder(input, scorer.scores(input), typed());
    List<Suggestion> menu = new ArrayList<>(candidates.sizeWithUnscored());
    for (MenuOrder.Entry entry : entries.apply(order, manifest.stars())) {
      String name = candidates.nameOf(entry.row()).text();
      int item = candidates.itemOf(entry.row());
      int index = item < 0 ? -1 : offered[item].index();
      menu.add(new Suggestion(name, index, entry.probability(), entry.starred()));
    }
    return Collections.unmodifiableList(menu);
  }

  private String typed() {
    return pipeline.file().context().prefix();
  }
}
