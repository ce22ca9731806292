package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.Progress;
import dotrank.server.batch.Workers;
import dotrank.server.eval.keys.GhostText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The chosen words of some projects, on which models can be scored. */
public final class Evaluation {
  /** Gives a 95% interval of about 3 points on one project, in a few minutes. */
  public static final int DEFAULT_DOTS = 1000;

  /** The same for whole lines. */
  public static final int DEFAULT_LINES = 300;

  /**
   * Where the words come from.
   *
   * @param dots how many of each kind to sample: one number, or one for each folder. Without any,
   *     stored examples are used whole
   * @param analyzer asked for only if some folder needs one
   * @param answers the folder in which its answers are kept
   */
  public record Input(
      List<Path> folders,
      List<WordKind> kinds,
      List<Integer> dots,
      Supplier<AnalyzerSetup> analyzer,
      Optional<Path> answers) {
    int sampleOf(Path folder) {
      return dotsOf(folder).orElse(kinds.contains(WordKind.LINES) ? DEFAULT_LINES : DEFAULT_DOTS);
    }

    OptionalInt dotsOf(Path folder) {
      return dots.isEmpty()
          ? OptionalInt.empty()
          : OptionalInt.of(dots.get(dots.size() == 1 ? 0 : folders.indexOf(folder)));
    }
  }

  /**
   * What is scored at each word.
   *
   * @param predictions those of a language model, to be mixed into the first model's scores
   * @param against a second model to compare the first with
   * @param letters the numbers of typed letters after which to rank
   * @param lone whether each file has no project around it
   * @param lines for the ghost text, where whole lines are typed
   */
  public record Contest(
      Model model,
      @Nullable Predictions predictions,
      @Nullable Model against,
      List<Integer> letters,
      boolean lone,
      GhostText.Options lines) {
    String modelName() {
      return model.name() + (predictions == null ? "" : " + " + predictions.modelName());
    }
  }

  private final String method;
  private final List<WordKind> kinds;
  private final List<? extends ReplaySource> sources;
  private final int workers;
  private final Progress progress;

  private Evaluation(
      String method,
      Input input,
      List<? extends ReplaySource> sources,
      int workers,
      Progress progress) {
    this.method = method;
    this.kinds = input.kinds();
    this.sources = sources;
    this.workers = workers;
    this.progress = progress;
  }

  /** The words of folders that are finished projects, or stored examples. */
  public static Evaluation ofFinished(Input input, Progress progress) throws IOException {
    List<ReplaySource> projects = new ArrayList<>();
    AnalyzerSetup setup = null;
    for (Path folder : input.folders()) {
      ExampleFolder examples = new ExampleFolder(folder);
      if (examples.exists()) {
        progress.prepare("Reading " + DotSample.nameOf(folder), 0, "");
        projects.add(
            StoredExamples.read(
                examples, input.kinds(), input.dotsOf(folder).orElse(Integer.MAX_VALUE)));
        if (!input.kinds().equals(List.of(WordKind.MEMBERS))) {
          progress.warn(
              "for words away from a dot, the analyzer saw whole files for the examples in %s; the project's own folder gives truer results"
                  .formatted(folder));
        }
      } else {
        setup = setup == null ? input.analyzer().get() : setup;
        projects.add(FileReplay.of(folder, input, setup, /* alone= */ false, progress));
      }
    }
    return new Evaluation("finished", input, projects, setup == null ? 1 : setup.jobs(), progress);
  }

  /** The words that the last commits of each repository added. */
  public static Evaluation ofHistory(Input input, int commits, Progress progress)
      throws IOException {
    AnalyzerSetup setup = input.analyzer().get();
    List<HistoryReplay> histories = new ArrayList<>();
    for (Path folder : input.folders()) {
      Path root = DotSample.rootOf(folder);
      var request = new CommitSample.Request(commits, input.kinds(), input.sampleOf(folder));
      List<CommitSample> samples =
          HistoryReplay.sample(root, request, AnswerCache.ofThisBuild(input.answers()), progress);
      AnswerCache cache = AnswerCache.in(input.answers(), setup, root);
      histories.add(new HistoryReplay(root, samples, setup, cache, progress));
    }
    return new Evaluation("history", input, histories, setup.jobs(), progress);
  }

  /** The words of each file, typed alone from its first line. */
  public static Evaluation fromTop(Input input, Progress progress) throws IOException {
    AnalyzerSetup setup = input.analyzer().get();
    List<FileReplay> folders = new ArrayList<>();
    for (Path folder : input.folders()) {
      folders.add(FileReplay.of(folder, input, setup, /* alone= */ true, progress));
    }
    return new Evaluation("from-top", input, folders, setup.jobs(), progress);
  }

  /** Types every line. */
  public KeysReport countKeys(Contest contest) throws IOException, InterruptedException {
    List<Scoring> scorings = replay(contest, "line");
    return KeysReport.of(
        runOf(scorings, contest, false),
        scorings.stream().flatMap(each -> each.lines().stream()).toList());
  }

  private List<Scoring> replay(Contest contest, String unit)
      throws IOException, InterruptedException {
    List<Scoring> scorings =
        sources.stream().map(source -> new Scoring(nameOf(source), contest, progress)).toList();
    int size = sources.stream().mapToInt(ReplaySource::size).sum();
    progress.start("Ranking", size, unit + "s");
    Workers.forEach(
        workers,
        IntStream.range(0, sources.size()).boxed().toList(),
        i -> sources.get(i).replay(scorings.get(i)));
    progress.finish();
    progress.prepare("Summing up", 0, "");
    if (runOf(scorings, contest, false).failures().dots() == size) {
      throw new EvalException(
          "the analyzer answered at no %s; run `dotrank doctor` to find out why".formatted(unit));
    }
    return scorings;
  }

  private Report.Run runOf(List<Scoring> scorings, Contest contest, boolean withMisses) {
    Report.Failures failures =
        scorings.stream()
            .map(Scoring::failures)
            .reduce(Report.Failures.NONE, Report.Failures::plus);
    return new Report.Run(analyzers(), method, contest, failures, withMisses);
  }

  /** Ranks every word. */
  public Report score(Contest contest, boolean withMisses)
      throws IOException, InterruptedException {
    boolean atDots = kinds.equals(List.of(WordKind.MEMBERS));
    List<Scoring> scorings = replay(contest, atDots ? "dot" : "word");
    List<Outcome> outcomes = scorings.stream().flatMap(each -> each.outcomes().stream()).toList();
    for (int letters : contest.letters()) {
      // A report by kind can show an empty row, as stored examples often give.
      if (outcomes.stream().noneMatch(outcome -> !atDots || outcome.letters() == letters)) {
        throw new EvalException(
            "no %s has more than %d letters; give --letters a smaller number"
                .formatted(atDots ? "member" : "word", letters));
      }
    }
    return Report.of(
        runOf(scorings, contest, withMisses),
        kinds,
        outcomes,
        scorings.stream().flatMap(each -> each.keystrokes().stream()).toList());
  }

  private String analyzers() {
    return sources.stream()
        .map(ReplaySource::analyzer)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** The folder's name, or its whole path if another has that name too. */
  private String nameOf(ReplaySource source) {
    String name = DotSample.nameOf(source.root());
    boolean unique =
        sources.stream()
            .map(ReplaySource::root)
            .filter(root -> DotSample.nameOf(root).equals(name))
            .allMatch(source.root()::equals);
    return unique ? name : source.root().toString();
  }
}
