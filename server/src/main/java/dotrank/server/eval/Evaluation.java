package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The labelled dots of some projects, on which models can be scored. */
public final class Evaluation {
  /** Gives a 95% interval of about 3 points on one project, in a few minutes. */
  public static final int DEFAULT_DOTS = 1000;

  private final List<LabelledProject> projects;
  private final Progress progress;

  private Evaluation(List<LabelledProject> projects, Progress progress) {
    this.projects = projects;
    this.progress = progress;
  }

  /**
   * Labels the folders that are projects, and reads those that are stored examples.
   *
   * @param dots how many to sample of each. Without it, stored examples are used whole
   * @param labelling asked for only if some folder needs an analyzer
   */
  public static Evaluation of(
      List<Path> folders, OptionalInt dots, Supplier<AnalyzerSetup> labelling, Progress progress)
      throws IOException, InterruptedException {
    List<LabelledProject> projects = new ArrayList<>();
    List<LabellingRun.Job> unlabelled = new ArrayList<>();
    AnalyzerSetup setup = null;
    for (Path folder : folders) {
      ExampleFolder examples = new ExampleFolder(folder);
      if (examples.exists()) {
        projects.add(LabelledProject.read(examples, dots.orElse(Integer.MAX_VALUE)));
      } else {
        DotSample sample =
            DotSample.of(folder, true, dots.orElse(DEFAULT_DOTS), FileShare.ALL, progress::warn);
        setup = setup == null ? labelling.get() : setup;
        LabelledProject project = LabelledProject.empty(sample.root(), setup.name());
        projects.add(project);
        unlabelled.add(new LabellingRun.Job(sample, project));
      }
    }
    if (setup != null) {
      new LabellingRun(setup, progress).run(unlabelled);
    }
    return new Evaluation(projects, progress);
  }

  /** The analyzers that labelled the dots. */
  public String analyzers() {
    return projects.stream()
        .map(LabelledProject::analyzer)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** Ranks every dot. With {@code lone}, each file has no project around it. */
  public List<Outcome> replay(Model model, boolean lone) throws InterruptedException {
    progress.start(
        "Ranking", projects.stream().mapToLong(each -> each.labelled().size()).sum(), "files");
    List<Outcome> outcomes = new ArrayList<>();
    for (LabelledProject labelled : projects) {
      try (Project project = Project.start()) {
        if (!lone) {
          labelled.index(project);
        }
        Replay replay = new Replay(model, project, nameOf(labelled), labelled.root());
        for (ExampleFile file : labelled.labelled()) {
          outcomes.addAll(replay.of(file));
          progress.step();
        }
      }
    }
    progress.finish();
    if (outcomes.isEmpty()) {
      throw new EvalException(
          "the analyzer answered at no dot; run `dotrank doctor` to find out why");
    }
    return outcomes;
  }

  /** The folder's name, or its whole path if another has that name too. */
  private String nameOf(LabelledProject project) {
    String name = DotSample.nameOf(project.root());
    boolean unique =
        projects.stream().filter(other -> DotSample.nameOf(other.root()).equals(name)).count() == 1;
    return unique ? name : project.root().toString();
  }
}
