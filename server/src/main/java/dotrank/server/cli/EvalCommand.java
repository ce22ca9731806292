package dotrank.server.cli;

import com.google.gson.GsonBuilder;
import dotrank.bridge.analyzer.Analyzer;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.internal.replay.ExampleFile;
import dotrank.runtime.internal.replay.ExampleFolder;
import dotrank.server.eval.Cases;
import dotrank.server.eval.Labelling;
import dotrank.server.eval.Outcome;
import dotrank.server.eval.Plan;
import dotrank.server.eval.Progress;
import dotrank.server.eval.Replay;
import dotrank.server.eval.Report;
import dotrank.server.eval.ReportTables;
import dotrank.server.eval.Share;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code dotrank eval}. */
@Command(
    name = "eval",
    description = {
      "Replays a project's own dots, and scores dotrank beside the analyzer's order and recency.",
      "At each dot the rest of its function is removed, as when it had just been typed."
    },
    footer = {"%nExample:", "  dotrank eval ~/code/shop --dots 300 --misses"})
public final class EvalCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A project's folder, or its examples from `dotrank extract --cut`.")
  private List<Path> folders = List.of();

  @Option(
      names = "--dots",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description =
          "Sample this many dots of each project, always the same ones. Default: ${DEFAULT-VALUE}.")
  private int most = 1000;

  @Option(names = "--lone", description = "Rank as if each file had no project around it.")
  private boolean lone;

  @Option(names = "--misses", description = "List the dots where the member did not come first.")
  private boolean misses;

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Mixin private JobsOption jobs = new JobsOption();
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private AnalyzerOptions analyzerOptions = new AnalyzerOptions();

  @Override
  public Integer call() throws InterruptedException {
    Progress progress = new Progress(spec.commandLine().getErr());
    PrintWriter out = spec.commandLine().getOut();
    try (Model model = modelOptions.load()) {
      List<Cases> projects = label(progress);
      List<Outcome> outcomes = replay(model, projects, progress);
      if (outcomes.isEmpty()) {
        throw new CommandFailure(
            "the analyzer answered at no dot; run `dotrank doctor` to find out why");
      }
      String analyzers =
          projects.stream().map(Cases::analyzer).distinct().collect(Collectors.joining(", "));
      Report report = Report.of(analyzers, model.name(), outcomes, misses);
      if (json) {
        out.println(
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(report));
      } else {
        ReportTables.print(out, report);
      }
    } catch (IOException e) {
      throw FileFailure.of(e);
    }
    out.flush();
    return 0;
  }

  private List<Cases> label(Progress progress) throws IOException, InterruptedException {
    List<Cases> projects = new ArrayList<>();
    List<Labelling.Job> unlabelled = new ArrayList<>();
    Analyzer analyzer = null;
    for (Path folder : folders) {
      ExampleFolder examples = new ExampleFolder(folder);
      if (examples.exists()) {
        projects.add(Cases.read(examples));
      } else {
        Plan plan = Plan.of(folder, true, most, Share.ALL, progress::warn);
        analyzer = analyzer == null ? analyzerOptions.analyzer() : analyzer;
        Cases cases = Cases.of(plan, analyzer.name());
        projects.add(cases);
        unlabelled.add(new Labelling.Job(plan, cases));
      }
    }
    if (analyzer != null) {
      new Labelling(Optional.of(analyzer), analyzerOptions.python(), progress)
          .run(unlabelled, jobs.count);
    }
    return projects;
  }

  private List<Outcome> replay(Model model, List<Cases> projects, Progress progress)
      throws InterruptedException {
    progress.start(
        "Ranking", projects.stream().mapToLong(cases -> cases.labelled().size()).sum(), "files");
    List<Outcome> outcomes = new ArrayList<>();
    for (Cases cases : projects) {
      try (Project project = Project.start()) {
        if (!lone) {
          cases.index(project);
        }
        Replay replay = new Replay(model, project, nameOf(cases, projects), cases.root());
        for (ExampleFile file : cases.labelled()) {
          outcomes.addAll(replay.of(file));
          progress.step();
        }
      }
    }
    progress.finish();
    return outcomes;
  }

  /** The folder's name, or its whole path if another has that name too. */
  private static String nameOf(Cases cases, List<Cases> all) {
    String name = Plan.nameOf(cases.root());
    boolean unique =
        all.stream().filter(other -> Plan.nameOf(other.root()).equals(name)).count() == 1;
    return unique ? name : cases.root().toString();
  }
}
