package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.runtime.dataset.ExampleFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The chosen dots of some projects, on which models can be scored. */
public final class Evaluation {
  /** Gives a 95% interval of about 3 points on one project, in a few minutes. */
  public static final int DEFAULT_DOTS = 1000;

  /**
   * Where the dots come from.
   *
   * @param dots how many to sample: one number, or one for each folder. Without any, stored
   *     examples are used whole
   * @param analyzer asked for only if some folder needs one
   * @param answers the folder in which its answers are kept
   */
  public record Input(
      List<Path> folders,
      List<Integer> dots,
      Supplier<AnalyzerSetup> analyzer,
      Optional<Path> answers) {
    OptionalInt dotsOf(Path folder) {
      return dots.isEmpty()
          ? OptionalInt.empty()
          : OptionalInt.of(dots.get(dots.size() == 1 ? 0 : folders.indexOf(folder)));
    }
  }

  /**
   * What is scored at each dot.
   *
   * @param against a second model to compare the first with
   * @param letters the numbers of typed letters after which to rank
   * @param lone whether each file has no project around it
   */
  public record Contest(
      Model model, @Nullable Model against, List<Integer> letters, boolean lone) {}

  private final String method;
  private final List<? extends ReplaySource> sources;
  private final int workers;
  private final Progress progress;

  private Evaluation(
      String method, List<? extends ReplaySource> sources, int workers, Progress progress) {
    this.method = method;
    this.sources = sources;
    this.workers = workers;
    this.progress = progress;
  }

  /** Labels the folders that are finished projects, and reads those that are stored examples. */
  public static Evaluation ofFinished(Input input, Progress progress)
      throws IOException, InterruptedException {
    List<LabelledProject> projects = new ArrayList<>();
    List<LabellingRun.Job> unlabelled = new ArrayList<>();
    AnalyzerSetup setup = null;
    for (Path folder : input.folders()) {
      ExampleFolder examples = new ExampleFolder(folder);
      if (examples.exists()) {
        projects.add(
            LabelledProject.read(examples, input.dotsOf(folder).orElse(Integer.MAX_VALUE)));
      } else {
        DotSample sample = sample(folder, input, progress);
        setup = setup == null ? input.analyzer().get() : setup;
        AnswerCache cache = AnswerCache.in(input.answers(), setup, sample.root());
        LabelledProject project = LabelledProject.empty(sample, setup.name(), cache);
        projects.add(project);
        unlabelled.add(new LabellingRun.Job(sample, project));
      }
    }
    if (setup != null) {
      new LabellingRun(setup, progress).run(unlabelled);
    }
    return new Evaluation("finished", projects, 1, progress);
  }

  /** The dots that the last commits of each repository added. */
  public static Evaluation ofHistory(Input input, int commits, Progress progress)
      throws IOException {
    AnalyzerSetup setup = input.analyzer().get();
    List<HistoryReplay> histories = new ArrayList<>();
    for (Path folder : input.folders()) {
      Path root = DotSample.rootOf(folder);
      List<CommitSample> samples =
          HistoryReplay.sample(root, commits, input.dotsOf(folder).orElse(DEFAULT_DOTS), progress);
      AnswerCache cache = AnswerCache.in(input.answers(), setup, root);
      histories.add(new HistoryReplay(root, samples, setup, cache, progress));
    }
    return new Evaluation("history", histories, setup.jobs(), progress);
  }

  /** The dots of each file, typed alone from its first line. */
  public static Evaluation fromTop(Input input, Progress progress) throws IOException {
    AnalyzerSetup setup = input.analyzer().get();
    List<FromTopReplay> folders = new ArrayList<>();
    for (Path folder : input.folders()) {
      DotSample sample = sample(folder, input, progress);
      AnswerCache cache = AnswerCache.in(input.answers(), setup, sample.root());
      folders.add(new FromTopReplay(sample, setup, cache, progress));
    }
    return new Evaluation("from-top", folders, setup.jobs(), progress);
  }

  private static DotSample sample(Path folder, Input input, Progress progress) {
    return DotSample.of(
        folder, true, input.dotsOf(folder).orElse(DEFAULT_DOTS), FileShare.ALL, progress::warn);
  }

  /** Ranks every dot. */
  public Report score(Contest contest, boolean withMisses)
      throws IOException, InterruptedException {
    List<Scoring> scorings =
        sources.stream().map(source -> new Scoring(nameOf(source), contest, progress)).toList();
    int dots = sources.stream().mapToInt(ReplaySource::size).sum();
    progress.start("Ranking", dots, "dots");
    AtomicInteger next = new AtomicInteger();
    Workers.run(
        workers,
        () -> {
          for (int i = next.getAndIncrement(); i < sources.size(); i = next.getAndIncrement()) {
            sources.get(i).replay(scorings.get(i));
          }
        });
    progress.finish();
    List<Outcome> outcomes = scorings.stream().flatMap(each -> each.outcomes().stream()).toList();
    Report.Failures failures =
        scorings.stream()
            .map(Scoring::failures)
            .reduce(Report.Failures.NONE, Report.Failures::plus);
    if (failures.dots() == dots) {
      throw new EvalException(
          "the analyzer answered at no dot; run `dotrank doctor` to find out why");
    }
    for (int letters : contest.letters()) {
      if (outcomes.stream().noneMatch(outcome -> outcome.letters() == letters)) {
        throw new EvalException(
            "no member has more than " + letters + " letters; give --letters a smaller number");
      }
    }
    return Report.of(new Report.Run(analyzers(), method, contest, failures, withMisses), outcomes);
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
        sources.stream().filter(other -> DotSample.nameOf(other.root()).equals(name)).count() == 1;
    return unique ? name : source.root().toString();
  }
}
