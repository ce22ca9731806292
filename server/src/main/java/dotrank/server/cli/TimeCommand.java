package dotrank.server.cli;

import dotrank.runtime.Candidate;
import dotrank.runtime.Dot;
import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import dotrank.runtime.Source;
import dotrank.runtime.internal.replay.Access;
import dotrank.runtime.internal.replay.ExampleFile;
import dotrank.runtime.internal.replay.ExampleFolder;
import dotrank.server.eval.Cases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
public final class TimeCommand implements Callable<Integer> {
  private static final int DOTS = 200;
  private static final int ROUNDS = 5;

  private record Case(Dot dot, List<Candidate> offered) {}

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "EXAMPLES")
  private Path examples = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "MODEL")
  private List<Path> folders = List.of();

  @Override
  public Integer call() {
    List<Model> models = new ArrayList<>();
    try {
      List<Case> cases = cases();
      // What the first model loads once for all is not its own.
      Model.load(folders.get(0)).close();
      long[] bytes = new long[folders.size()];
      for (int i = 0; i < bytes.length; i++) {
        long before = heapInUse();
        models.add(Model.load(folders.get(i)));
        bytes[i] = heapInUse() - before;
      }
      // In turns, so that warming up and a busy moment fall on all alike.
      double[][] medians = new double[models.size()][ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < medians.length; i++) {
          Model model = models.get(i);
          medians[i][round] = median(cases.stream().mapToDouble(c -> millis(model, c)).toArray());
        }
      }
      for (int i = 0; i < bytes.length; i++) {
        spec.commandLine().getOut().printf(Locale.ROOT, "%.3f %d%n", median(medians[i]), bytes[i]);
      }
    } catch (IOException e) {
      throw FileFailure.of(e);
    } catch (ModelException e) {
      throw new CommandFailure(e);
    } finally {
      models.forEach(Model::close);
    }
    return 0;
  }

  private List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (ExampleFile file : Cases.read(new ExampleFolder(examples)).labelled()) {
      Map<Integer, Integer> lists = file.listsByOffset();
      for (Access access : Access.allIn(file.text())) {
        Integer list = lists.get(access.offset());
        if (list != null && !file.lists().get(list).isEmpty() && cases.size() < DOTS) {
          Dot dot = Source.of(access.textAsTyped()).dotAt(access.offset()).orElseThrow();
          cases.add(new Case(dot, file.lists().get(list)));
        }
      }
    }
    if (cases.isEmpty()) {
      throw new CommandFailure("the analyzer offered nothing in " + examples + "; name others");
    }
    return cases;
  }

  private static double millis(Model model, Case timed) {
    long start = System.nanoTime();
    model.prepare(timed.dot()).rank(timed.offered());
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static long heapInUse() {
    // The serial collector leaves some dead objects in place, except at every fourth full turn.
    long least = Long.MAX_VALUE;
    for (int turn = 0; turn < 4; turn++) {
      System.gc();
      least =
          Math.min(least, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
    return least;
  }
}
