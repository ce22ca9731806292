package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.ArrayWriter.Row;
import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.NameCache;
import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.candidates.UsualMembers;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.IndexedPath;
import dotrank.runtime.internal.index.ProjectIndex;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.inference.ModelInput;
import dotrank.runtime.internal.inference.Pipeline;
import dotrank.runtime.internal.signals.SignalSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns a project's examples into arrays, through the code that serves. Cut examples are for
 * measuring: they keep every candidate. Whole-file examples are for training: they keep a sample,
 * and some are varied as real use varies.
 */
public final class ExampleEncoder {
  /** The share of files seen without their project, so that a lone file ranks well. Not tuned. */
  private static final double LONE = 0.1;

  /** The share of lists narrowed to the member's first letter, as at {@code obj.p}. Not tuned. */
  private static final double NARROWED = 0.04;

  private final UsualMembers usual;
  private final Set<String> common;
  private final boolean cut;
  private final ArrayWriter out;
  private final NameCache nameCache = new NameCache();
  private final ProjectIndex project = new ProjectIndex();

  private ExampleEncoder(Map<String, List<String>> usual, boolean cut, ArrayWriter out) {
    this.usual = receiver -> usual.getOrDefault(receiver, List.of());
    this.common = usual.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    this.cut = cut;
    this.out = out;
  }

  /** {@code usual} is the table of common members that the model will guess from. */
  public static void encode(ExampleFolder examples, Map<String, List<String>> usual, Path target)
      throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    try (ArrayWriter out = new ArrayWriter(target)) {
      ExampleEncoder encoder = new ExampleEncoder(usual, contents.cut(), out);
      List<String> labelled = new ArrayList<>();
      for (String path : contents.files()) {
        ExampleFile file = examples.read(path);
        encoder.project.put(IndexedPath.of(Path.of(path)), ParsedFile.of(file.text()));
        if (!file.dots().isEmpty()) {
          labelled.add(path);
        }
      }
      for (String path : labelled) {
        encoder.encode(examples.read(path));
      }
      out.finish();
    }
  }

  private void encode(ExampleFile file) throws IOException {
    List<LabelledDot> dots = file.replay();
    if (dots.isEmpty()) {
      return;
    }
    ReplayedDot last = dots.get(dots.size() - 1).dot();
    out.startFile(last.parsed, last.token + 1);
    Random random = new Random(file.text().hashCode());
    ProjectIndex index = !cut && random.nextDouble() < LONE ? new ProjectIndex() : project;
    ProjectView view = ProjectView.from(Path.of(file.path()), index);
    for (LabelledDot labelled : dots) {
      encode(labelled.dot(), labelled.offered(), view, random);
    }
  }

  private void encode(ReplayedDot dot, List<AnalyzerItem> offered, ProjectView view, Random random)
      throws IOException {
    String typed = !cut && random.nextDouble() < NARROWED ? dot.member().substring(0, 1) : "";
    List<CandidateName> fitting =
        offered.stream()
            .filter(candidate -> PrefixMatch.of(candidate.name(), typed) != PrefixMatch.NONE)
            .map(candidate -> nameCache.of(candidate.name(), candidate.kind()))
            .toList();
    // A list that lacks the member teaches nothing about the order.
    if (!offered.isEmpty() && fitting.stream().noneMatch(n -> n.text().equals(dot.member()))) {
      return;
    }
    Pipeline pipeline =
        new Pipeline(cut ? dot.asTyped() : dot.inWholeFile(typed), view, SignalSet.ALL, usual);
    CandidateList candidates = pipeline.candidatesFor(fitting);
    if (candidates.size() == 0) {
      return;
    }
    ModelInput input = pipeline.inputFor(candidates);
    int target = candidates.texts().indexOf(dot.member());
    if (cut) {
      List<Row> rows = IntStream.range(0, candidates.size()).mapToObj(i -> new Row(i, 0)).toList();
      out.addDot(dot, target, input, rows);
    } else if (candidates.guessed() || !leaked(dot, input, target)) {
      List<Row> rows = NegativeSampler.sample(input, target, common, random);
      out.addDot(dot, target < 0 ? -1 : 0, input, rows);
    }
  }

  /** At the first {@code self.x = ...} the analyzer offers x only because it saw the whole file. */
  private static boolean leaked(ReplayedDot dot, ModelInput input, int target) {
    return !input.evidence().isDeclared(target) && dot.isAssignedOnSelf();
  }
}
