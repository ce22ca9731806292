package dotrank.server.cli;

import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.encode.UsageCounter;
import dotrank.server.batch.Workers;
import dotrank.server.cli.options.FileFailure;
import dotrank.server.cli.options.JobsOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The step by which {@code dotrank-train} gets a usage table from Java. Not for users. */
@Command(name = "count", hidden = true, description = "Counts how projects use words.")
final class CountCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "OUT")
  private Path out = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "EXAMPLES")
  private List<Path> folders = List.of();

  @Option(names = "--names", description = "Count names, and not members.")
  private boolean names;

  @Mixin private JobsOption jobs = new JobsOption();

  @Override
  public Integer call() throws InterruptedException {
    Queue<Path> pending = new ConcurrentLinkedQueue<>(folders);
    UsageCounter counter = names ? UsageCounter.ofNames() : UsageCounter.ofMembers();
    try (var progress = new ProgressBar(spec.commandLine().getErr())) {
      progress.start("Counting", folders.size(), "projects");
      Workers.run(
          jobs.count,
          () -> {
            for (Path folder = pending.poll(); folder != null; folder = pending.poll()) {
              counter.add(new ExampleFolder(folder));
              progress.step();
            }
          });
      progress.finish();
      Files.write(out, counter.table());
    } catch (IOException e) {
      throw FileFailure.of(e);
    }
    return 0;
  }
}
