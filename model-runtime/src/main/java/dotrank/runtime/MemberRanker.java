package dotrank.runtime;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.NameCache;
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
import java.util.List;
import java.util.function.BiFunction;

/** Ranks the members after a dot, and guesses more. */
final class MemberRanker implements Ranker {
  /** A candidate, and its place in the caller's list. */
  private record Offered(CandidateName name, int index) {}

  private final Manifest manifest;
  private final NameCache nameCache;
  private final Pipeline pipeline;
  private final Scorer scorer;

  MemberRanker(Manifest manifest, NameCache nameCache, Pipeline pipeline, Scorer scorer) {
    this.manifest = manifest;
    this.nameCache = nameCache;
    this.pipeline = pipeline;
    this.scorer = scorer;
  }

  @Override
  public List<Suggestion> suggest(List<AnalyzerItem> candidates) {
    return menu(candidates, MenuOrder::withGuesses);
  }

  @Override
  public List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> candidates) {
    return menu(candidates, MenuOrder::withoutGuesses);
  }

  @Override
  public MenuNarrowing narrowing() {
    return new MenuNarrowing(manifest.stars(), Integer.MAX_VALUE);
  }

  @Override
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

  @Override
  public String typed() {
    return pipeline.file().context().prefix();
  }
}
