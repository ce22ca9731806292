package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.ArrayWriter.Row;
import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.NameCache;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.candidates.Priors;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.inference.Pipeline;
import dotrank.runtime.internal.signals.SignalSet;
import dotrank.runtime.internal.syntax.Hashes;
import java.io.IOException;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Sends one file's dots through the pipeline that serves, and writes what the model would see. For
 * measuring it keeps every candidate. For training it keeps a sample, and varies the dots as real
 * use varies. None of the shares is tuned.
 */
final class DotEncoder {
  /** The share of dots at which one or two letters have been typed. */
  private static final double TYPED = 0.1;

  /** Of a hundred receivers, so many get an empty list, as if their library were not installed. */
  private static final int UNKNOWN = 8;

  /** And so many get only the members of {@code object}, as ty answers then. */
  private static final int OBJECT = 3;

  private final Priors priors;
  private final boolean measuring;
  private final ArrayWriter out;
  private final ProjectView project;
  private final UnwrittenMembers unwritten;
  private final int seed;
  private final Random random;
  private final NameCache nameCache;
  private final IdentityHashMap<List<AnalyzerItem>, List<CandidateName>> lists =
      new IdentityHashMap<>();

  /** What all files of a project share. */
  record Shared(Priors priors, boolean measuring, ArrayWriter out, NameCache nameCache) {}

  DotEncoder(Shared shared, ProjectView project, UnwrittenMembers unwritten, int seed) {
    this.priors = shared.priors;
    this.measuring = shared.measuring;
    this.out = shared.out;
    this.nameCache = shared.nameCache;
    this.project = project;
    this.unwritten = unwritten;
    this.seed = seed;
    this.random = new Random(seed);
  }

  /** {@code viewOf} gives the file as a dot sees it after some typed letters. */
  void encode(List<LabelledDot> dots, BiFunction<ReplayedDot, String, FileView> viewOf)
      throws IOException {
    ReplayedDot last = dots.get(dots.size() - 1).dot();
    out.startFile(last.parsed, last.token + 1);
    for (LabelledDot labelled : dots) {
      ReplayedDot dot = labelled.dot();
      int letters = !measuring && random.nextDouble() < TYPED ? 1 + random.nextInt(2) : 0;
      String typed = letters < dot.member().length() ? dot.member().substring(0, letters) : "";
      FileView view = viewOf.apply(dot, typed);
      List<CandidateName> offered = unwritten.removedFrom(namesOf(labelled.offered()), view);
      encode(dot, view, measuring ? offered : varied(offered, dot, typed));
    }
  }

  private void encode(ReplayedDot dot, FileView view, List<CandidateName> offered)
      throws IOException {
    Pipeline pipeline = new Pipeline(view, project, SignalSet.ALL, priors);
    CandidateList candidates = pipeline.candidatesFor(priors.merged() ? byName(offered) : offered);
    int target = candidates.texts().indexOf(dot.member());
    int[] fitting =
        IntStream.range(0, candidates.size())
            .filter(row -> fits(candidates.names().get(row), view.context().prefix()))
            .toArray();
    // A closed list that lacks the member teaches nothing about the order.
    if (fitting.length == 0 || (target < 0 && !candidates.open())) {
      return;
    }
    ModelInput input = pipeline.inputFor(candidates);
    boolean isOffered = offered.stream().anyMatch(name -> name.text().equals(dot.member()));
    List<Row> rows =
        measuring
            ? IntStream.of(fitting).mapToObj(row -> new Row(row, 0)).toList()
            : NegativeSampler.sample(input, fitting, target, random);
    // A sample has the wanted member first.
    out.addDot(dot, measuring || target < 0 ? target : 0, isOffered, input, rows);
  }

  private List<CandidateName> varied(List<CandidateName> offered, ReplayedDot dot, String typed) {
    int lot = Math.floorMod(Hashes.mix(seed, dot.receiverIdentity().hashCode()), 100);
    if (priors.merged() && lot < UNKNOWN + OBJECT) {
      return lot < UNKNOWN ? List.of() : offered.stream().filter(CandidateName::isDunder).toList();
    }
    // Some analyzers leave it to the editor to hide what does not fit the letters.
    return typed.isEmpty() || random.nextBoolean()
        ? offered
        : offered.stream().filter(name -> fits(name, typed)).toList();
  }

  private List<CandidateName> namesOf(List<AnalyzerItem> items) {
    return lists.computeIfAbsent(
        items,
        key ->
            key.stream()
                .map(
                    item ->
                        nameCache.of(
                            item.name(), item.kind(), item.deprecated(), item.reExported()))
                .toList());
  }

  /** As in serving, because the order of a list breaks the shortlist's ties. */
  private static List<CandidateName> byName(List<CandidateName> names) {
    return names.stream().sorted(Comparator.comparing(CandidateName::text)).toList();
  }

  private static boolean fits(CandidateName name, String typed) {
    return PrefixMatch.of(name.text(), typed) != PrefixMatch.NONE;
  }
}
