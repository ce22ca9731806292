package dotrank.server.cli;

import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.encode.LineEncoder;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.Workers;
import dotrank.server.cli.options.FileFailure;
import dotrank.server.cli.options.JobsOption;
import dotrank.server.cli.options.UnpackedLibraries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The step by which {@code dotrank-train} gets what the gate for lines learns from. Not for users.
 */
@Command(
    name = "encode-lines",
    hidden = true,
    description = "Turns examples' lines into rows for dotrank-train.")
final class EncodeLinesCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL")
  private Path model = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT")
  private Path out = Path.of("");

  @Parameters(index = "2..*", arity = "1..*", paramLabel = "EXAMPLES")
  private List<Path> folders = List.of();

  @Option(names = "--lines", required = true, description = "About so many of each project.")
  private int lines;

  @Mixin private JobsOption jobs = new JobsOption();

  @Override
  public Integer call() throws InterruptedException {
    try (var progress = new ProgressBar(spec.commandLine().getErr());
        var encoder = new LineEncoder(model, lines)) {
      UnpackedLibraries.remove();
      progress.start("Typing lines", folders.size(), "projects");
      Workers.forEach(
          jobs.count,
          folders,
          folder -> {
            encoder.encode(new ExampleFolder(folder), out.resolve(DotSample.nameOf(folder)));
            progress.step();
          });
      progress.finish();
    } catch (IOException e) {
      throw FileFailure.of(e);
    } catch (UncheckedIOException e) {
      throw FileFailure.of(Objects.requireNonNull(e.getCause()));
    }
    return 0;
  }
}
