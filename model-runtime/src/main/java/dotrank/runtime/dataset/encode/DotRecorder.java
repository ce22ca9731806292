package dotrank.runtime.dataset.encode;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.LabelledDot;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.member.CheapTerms;
import dotrank.runtime.internal.member.CheapWeights;
import dotrank.runtime.internal.member.Cues;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.parser.Occurrence;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.NameCache;
import dotrank.runtime.internal.task.PrefixMatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Records members. For measuring it keeps every candidate. For training it keeps a sample, and
 * varies the dots as real use varies. None of the shares is tuned.
 */
final class DotRecorder implements Recorder {
  enum Purpose {
    TRAINING,
    MEASURING,
    /** The cheap score. */
    FITTING;

    static Purpose of(boolean measuring) {
      return measuring ? MEASURING : TRAINING;
    }
  }

  /** The share of dots at which letters have been typed, and how many. */
  private static final double TYPED = 0.15;

  private static final int[] LETTERS = {1, 1, 1, 2, 2, 3, 3, 4};

  /** The share of dots that the cheap score is fitted on. It has few weights, and long lists. */
  private static final double FITTED = 0.2;

  /** Of a hundred receivers, so many get an empty list, as if their library were not installed. */
  private static final int UNKNOWN = 8;

  /** And so many get only the members of {@code object}, as ty answers then. */
  private static final int OBJECT = 3;

  /** So many get their list sorted by name, as from an analyzer that has no order of its own. */
  private static final int SORTED = 10;

  private final Priors priors;
  private final boolean cut;
  private final CheapWeights weights;
  private final Purpose purpose;
  private final boolean measuring;
  private final ArrayWriter out;
  private final NameCache nameCache = new NameCache();

  /** {@code cut} is whether the analyzer saw each dot as just typed, and not the whole file. */
  DotRecorder(Priors priors, CheapWeights weights, boolean cut, Purpose purpose, ArrayWriter out) {
    this.weights = weights;
    this.purpose = purpose;
    this.priors = priors;
    this.cut = cut;
    this.measuring = purpose == Purpose.MEASURING;
    this.out = out;
  }

  @Override
  public void record(
      ProjectReplay.File file, Rest rest, ProjectView project, IntHashSet newToProject)
      throws IOException {
    List<LabelledDot> dots =
        new ArrayList<>(file.example().dots().isEmpty() ? List.of() : file.example().replay());
    Map<Integer, AddedWord> added =
        rest == Rest.UNEDITED && !dots.isEmpty() ? file.added() : Map.of();
    dots.removeIf(each -> rest == Rest.UNEDITED && !added.containsKey(each.dot().offset()));
    if (!measuring) {
      // In its own docstring even the rarest member is sure to come.
      ReferencePage.at(file.path())
          .ifPresent(page -> dots.removeIf(each -> each.dot().member().equals(page.documented())));
    }
    if (dots.isEmpty()) {
      return;
    }
    // Where the analyzer was asked at the very text that a dot sees, nothing in its list is
    // unwritten.
    var unwritten = new UnwrittenMembers(cut ? ParsedFile.of("") : file.parsed(), newToProject);
    int seed = file.example().text().hashCode();
    Random random = new Random(seed);
    var lists = new IdentityHashMap<List<AnalyzerItem>, List<CandidateName>>();
    int start = out.addTokens(file.parsed(), dots.get(dots.size() - 1).dot().token + 1);
    for (LabelledDot labelled : dots) {
      ReplayedDot dot = labelled.dot();
      if (purpose == Purpose.FITTING && random.nextDouble() > FITTED) {
        continue;
      }
      int letters =
          purpose == Purpose.TRAINING && random.nextDouble() < TYPED
              ? LETTERS[random.nextInt(LETTERS.length)]
              : 0;
      String typed = letters <= dot.member().length() ? dot.member().substring(0, letters) : "";
      FileView view =
          switch (rest) {
            case HIDDEN -> dot.fromTop(typed);
            case FINISHED -> cut ? dot.asTyped() : dot.inWholeFile(typed);
            case UNEDITED -> Objects.requireNonNull(added.get(dot.offset())).viewAtDot(typed);
          };
      List<CandidateName> listed =
          lists.computeIfAbsent(labelled.offered(), items -> Recorder.namesOf(items, nameCache));
      List<CandidateName> offered = unwritten.removedFrom(listed, view);
      if (!measuring) {
        offered =
            varied(offered, Hashes.mix(seed, dot.receiverIdentity().hashCode()), typed, random);
      }
      if (purpose == Purpose.TRAINING && priors.asServed()) {
        offered = Recorder.withDemoted(offered, name -> !name.text().equals(dot.member()), random);
      }
      var task =
          purpose == Purpose.FITTING
              ? MemberTask.uncut(view, project, priors)
              : MemberTask.of(view, project, MemberTask.SIGNALS, priors, weights);
      write(start, dot, Pipeline.inputFor(task, offered), typed, random);
    }
  }

  private void write(int start, ReplayedDot dot, ModelInput<?> input, String typed, Random random)
      throws IOException {
    CandidateList candidates = input.candidates();
    int target = candidates.texts().indexOf(dot.member());
    int[] fitting =
        IntStream.range(0, candidates.size())
            .filter(row -> fits(candidates.nameOf(row), typed))
            .toArray();
    // A closed list that lacks the member teaches nothing about the order.
    if (fitting.length == 0 || (target < 0 && !candidates.open())) {
      return;
    }
    boolean offered =
        candidates.offered().stream().anyMatch(name -> name.text().equals(dot.member()));
    // A sample has the wanted member first.
    boolean whole = purpose != Purpose.TRAINING;
    var wanted = new ArrayWriter.Wanted(dot.member(), whole || target < 0 ? target : 0, offered);
    out.addExample(
        start,
        start + dot.token,
        wanted,
        input,
        whole
            ? ArrayWriter.Row.all(input)
            : NegativeSampler.sample(input, fitting, target, random));
  }

  private List<CandidateName> varied(
      List<CandidateName> offered, int receiver, String typed, Random random) {
    int lot = Math.floorMod(receiver, 100);
    if (priors.merged() && lot < UNKNOWN + OBJECT) {
      return lot < UNKNOWN ? List.of() : offered.stream().filter(CandidateName::isDunder).toList();
    }
    if (lot >= 100 - SORTED) {
      return offered.stream().sorted(Comparator.comparing(CandidateName::text)).toList();
    }
    // Some analyzers leave it to the editor to hide what does not fit the letters.
    return typed.isEmpty() || random.nextBoolean()
        ? offered
        : offered.stream().filter(name -> fits(name, typed)).toList();
  }

  private static boolean fits(CandidateName name, String typed) {
    return name.match(typed) != PrefixMatch.NONE;
  }

  @Override
  public IntStream declaredIn(ParsedFile file) {
    return UnwrittenMembers.declarationsIn(file).mapToInt(Occurrence::name);
  }

  @Override
  public IntStream knownIn(ParsedFile file) {
    return UnwrittenMembers.occurrencesIn(file).mapToInt(Occurrence::name);
  }

  @Override
  public boolean growsProjects() {
    return !cut;
  }

  @Override
  public void finish() throws IOException {
    out.finish(purpose == Purpose.FITTING ? CheapTerms.SIGNALS : MemberTask.SIGNALS, Cues.NAMES);
  }
}
