package dotrank.server.cli;

import com.google.gson.GsonBuilder;
import dotrank.runtime.Model;
import dotrank.server.eval.AnalyzerSetup;
import dotrank.server.eval.Evaluation;
import dotrank.server.eval.Progress;
import dotrank.server.eval.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
final class EvalCommand implements Callable<Integer> {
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
          "Sample this many dots of each project, always the same ones. Default: "
              + Evaluation.DEFAULT_DOTS
              + ", or all of stored examples.")
  private @Nullable Integer most;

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
    Progress progress = new ProgressBar(spec.commandLine().getErr());
    PrintWriter out = spec.commandLine().getOut();
    try (Model model = modelOptions.load()) {
      Evaluation evaluation =
          Evaluation.of(
              folders,
              most == null ? OptionalInt.empty() : OptionalInt.of(most),
              this::labelling,
              progress);
      Report report =
          Report.of(evaluation.analyzers(), model.name(), evaluation.replay(model, lone), misses);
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

  private AnalyzerSetup labelling() {
    return new AnalyzerSetup(
        Optional.of(analyzerOptions.analyzer()), analyzerOptions.python(), jobs.count);
  }
}
