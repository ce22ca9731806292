package dotrank.server.cli;

import dotrank.runtime.ModelException;
import dotrank.server.cli.options.CommandFailure;
import dotrank.server.cli.options.FileFailure;
import dotrank.server.eval.ModelTiming;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The step by which the study in {@code dotrank-train} times its models. Not for users. */
@Command(
    name = "time",
    hidden = true,
    description = "Prints each model's median milliseconds a dot, and its bytes of heap.")
final class TimeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "EXAMPLES")
  private Path examples = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "MODEL")
  private List<Path> folders = List.of();

  @Override
  public Integer call() {
    try {
      for (ModelTiming timing : ModelTiming.of(folders, examples)) {
        spec.commandLine()
            .getOut()
            .printf(Locale.ROOT, "%.3f %d%n", timing.millis(), timing.heapBytes());
      }
    } catch (IOException e) {
      throw FileFailure.of(e);
    } catch (ModelException e) {
      throw new CommandFailure(e);
    }
    return 0;
  }
}
