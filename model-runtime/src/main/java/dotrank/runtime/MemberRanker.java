package dotrank.runtime;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.NameCache;
import dotrank.runtime.internal.candidates.RecentLists;
import dotrank.runtime.internal.context.MemberAccess;
import dotrank.runtime.internal.inference.Explanation;
import dotrank.runtime.internal.inference.Manifest;
import dotrank.runtime.internal.inference.MenuOrder;
import dotrank.runtime.internal.inference.MixedMembers;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.inference.Pipeline;
import dotrank.runtime.internal.inference.Scorer;
import dotrank.runtime.internal.inference.StarRule;
import dotrank.runtime.lm.Mixer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Ranks the members after a dot, and guesses more. */
final class MemberRanker implements Ranker {
  /** A candidate, and its place in the caller's list. */
  private record Offered(CandidateName name, int index) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Scored(ModelInput input, float[] scores) {}

  /** A list that is scored before it arrives. The result is empty if that failed. */
  private record Expected(List<CandidateName> list, CompletableFuture<Optional<Scored>> result) {}

  private final Manifest manifest;
  private final NameCache nameCache;
  private final RecentLists recentLists;
  private final Pipeline pipeline;
  private final Scorer scorer;
  private volatile boolean hasList;
  private volatile @Nullable Expected expected;

  MemberRanker(
      Manifest manifest,
      NameCache nameCache,
      RecentLists recentLists,
      Pipeline pipeline,
      Scorer scorer) {
    this.recentLists = recentLists;
    this.manifest = manifest;
    this.nameCache = nameCache;
    this.pipeline = pipeline;
    this.scorer = scorer;
  }

  @Override
  public void workAhead() {
    scorer.readAhead();
    Optional<List<CandidateName>> list = bareDot().flatMap(recentLists::expectedAt);
    if (list.isPresent() && !hasList) {
      var result = new CompletableFuture<Optional<Scored>>();
      expected = new Expected(list.get(), result);
      try {
        result.complete(Optional.of(score(list.get())));
      } finally {
        result.complete(Optional.empty());
      }
    }
  }

  @Override
  public List<Suggestion> suggest(List<AnalyzerItem> candidates, @Nullable Mixer mixer) {
    return menu(candidates, mixer, MenuOrder::withGuesses);
  }

  @Override
  public List<Suggestion> suggestWithoutGuesses(
      List<AnalyzerItem> candidates, @Nullable Mixer mixer) {
    return menu(candidates, mixer, MenuOrder::withoutGuesses);
  }

  @Override
  public Seen seen(List<AnalyzerItem> items) {
    ModelInput input = inputFor(items);
    List<String> signals = manifest.signals().signals().stream().map(each -> each.name()).toList();
    return new Seen(input.candidates().texts(), input.cues(), signals, input.signals());
  }

  @Override
  public MenuNarrowing narrowing() {
    return new MenuNarrowing(manifest.stars(), Integer.MAX_VALUE);
  }

  @Override
  public List<String> explain(List<AnalyzerItem> candidates, String name, @Nullable Mixer mixer) {
    ModelInput alone = inputFor(candidates);
    ModelInput input =
        mixer == null
            ? alone
            : pipeline.inputFor(new MixedMembers(mixer, alone, typed()).candidates());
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
      List<AnalyzerItem> items,
      @Nullable Mixer mixer,
      BiFunction<MenuOrder, StarRule, List<MenuOrder.Entry>> entries) {
    Offered[] offered = sorted(items);
    Scored alone = scoredOnce(namesOf(offered));
    Scored scored = mixer == null ? alone : mixed(alone, mixer);
    CandidateList candidates = scored.input().candidates();
    MenuOrder order = new MenuOrder(scored.input(), scored.scores(), typed());
    List<Suggestion> menu = new ArrayList<>(candidates.sizeWithUnscored());
    for (MenuOrder.Entry entry : entries.apply(order, manifest.stars())) {
      String name = candidates.nameOf(entry.row()).text();
      int item = candidates.itemOf(entry.row());
      int index = item < 0 ? -1 : offered[item].index();
      menu.add(new Suggestion(name, index, entry.probability(), entry.starred()));
    }
    return Collections.unmodifiableList(menu);
  }

  private Scored scoredOnce(List<CandidateName> list) {
    hasList = true;
    bareDot().ifPresent(dot -> recentLists.add(dot, list));
    Expected ahead = expected;
    return ahead != null && ahead.list().equals(list)
        ? ahead.result().join().orElseGet(() -> score(list))
        : score(list);
  }

  private Scored score(List<CandidateName> list) {
    return score(pipeline.candidatesFor(list));
  }

  private Scored score(CandidateList candidates) {
    ModelInput input = pipeline.inputFor(candidates);
    return new Scored(input, scorer.scores(input));
  }

  private Scored mixed(Scored alone, Mixer mixer) {
    var members = new MixedMembers(mixer, alone.input(), typed());
    boolean longer = members.candidates().size() > alone.input().candidates().size();
    Scored small = longer ? score(members.candidates()) : alone;
    return new Scored(small.input(), members.scores(small.input(), small.scores()));
  }

  /** After a letter, most analyzers leave out what does not fit it. */
  private Optional<MemberAccess> bareDot() {
    return pipeline.file().context().memberAccess().filter(dot -> typed().isEmpty());
  }

  @Override
  public String typed() {
    return pipeline.file().context().prefix();
  }
}
