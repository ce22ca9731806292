package dotrank.server.cli;

import com.google.gson.Gson;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.encode.ExampleEncoder;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.Workers;
import dotrank.server.cli.options.FileFailure;
import dotrank.server.cli.options.JobsOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The step by which {@code dotrank-train} gets tokens and signals from Java. Not for users. */
@Command(
    name = "encode",
    hidden = true,
    description = "Turns examples into arrays for dotrank-train.")
final class EncodeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "PRIORS_JSON")
  private Path priors = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT")
  private Path out = Path.of("");

  @Parameters(index = "2..*", arity = "1..*", paramLabel = "EXAMPLES")
  private List<Path> folders = List.of();

  @Option(
      names = "--usage",
      paramLabel = "FILE",
      description = "The usage table. The file may be empty.")
  private @Nullable Path usage;

  @Option(names = "--use", description = "One of ${COMPLETION-CANDIDATES}.")
  private ExampleEncoder.Use use = ExampleEncoder.Use.TRAINING;

  @Option(names = "--names", description = "Encode the words that are no members.")
  private boolean names;

  @Option(names = "--guesses", description = "With --names: add guesses, strings and definitions.")
  private boolean guesses;

  @Option(names = "--cheap-terms", description = "Encode what the cheap score is fitted on.")
  private boolean cheapTerms;

  @Mixin private JobsOption jobs = new JobsOption();

  @Override
  public Integer call() throws InterruptedException {
    try (var progress = new ProgressBar(spec.commandLine().getErr())) {
      ExampleEncoder encoder = encoder();
      progress.start("Computing signals", folders.size(), "projects");
      Workers.forEach(
          jobs.count,
          folders,
          folder -> {
            encoder.encode(new ExampleFolder(folder), use, out.resolve(DotSample.nameOf(folder)));
            progress.step();
          });
      progress.finish();
    } catch (IOException e) {
      throw FileFailure.of(e);
    }
    return 0;
  }

  private ExampleEncoder encoder() throws IOException {
    byte[] table = usage == null ? new byte[0] : Files.readAllBytes(usage);
    if (names) {
      return ExampleEncoder.ofNames(table, guesses);
    }
    var given = new Gson().fromJson(Files.readString(priors), ExampleEncoder.MemberPriors.class);
    return cheapTerms
        ? ExampleEncoder.ofCheapTerms(given, table)
        : ExampleEncoder.ofMembers(given, table);
  }
}
