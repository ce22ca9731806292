package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.runtime.internal.replay.ExampleFile;
import dotrank.runtime.internal.replay.ExampleFolder;
import dotrank.runtime.internal.replay.ExampleFolder.Contents;
import dotrank.server.eval.Labelling;
import dotrank.server.eval.Plan;
import dotrank.server.eval.Progress;
import dotrank.server.eval.Share;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code dotrank extract}. */
@Command(
    name = "extract",
    description = {
      "Records training examples: each project's text, and what the analyzer offers at its dots.",
      "Run it again to resume, or to pick up changed files."
    },
    footer = {"%nExample:", "  dotrank extract ~/code/shop ~/code/blog --out examples"})
public final class ExtractCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "A project's folder.")
  private List<Path> folders = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Gets one folder for each project. Default: dotrank/examples in your cache folder.")
  private @Nullable Path out;

  @Option(
      names = "--dots",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "Label at most this many dots of each project. Default: all.")
  private int most = Integer.MAX_VALUE;

  @Option(
      names = "--cut",
      description =
          "Ask at each dot with the rest of its function removed, as eval does. Far slower;"
              + " eval can replay these examples without the analyzer.")
  private boolean cut;

  @Option(
      names = "--no-analyzer",
      description = "Ask no analyzer, and record empty lists: for training on distractors.")
  private boolean noAnalyzer;

  /** How {@code dotrank-train} holds files out. */
  @Option(names = "--share", hidden = true, converter = Share.Converter.class)
  private Share share = Share.ALL;

  @Mixin private JobsOption jobs = new JobsOption();
  @Mixin private AnalyzerOptions analyzerOptions = new AnalyzerOptions();

  @Override
  public Integer call() throws InterruptedException {
    Optional<Analyzer> asked =
        noAnalyzer ? Optional.empty() : Optional.of(analyzerOptions.analyzer());
    String analyzer = asked.map(Analyzer::name).orElse("none");
    Optional<Path> python = analyzerOptions.python();
    Progress progress = new Progress(spec.commandLine().getErr());
    try {
      List<Destination> destinations = destinations(analyzer, progress);
      for (Destination destination : destinations) {
        destination.describe(analyzer, false);
      }
      new Labelling(asked, python, progress)
          .run(destinations.stream().map(d -> new Labelling.Job(d.plan(), d)).toList(), jobs.count);
      for (Destination destination : destinations) {
        destination.describe(analyzer, true);
        spec.commandLine()
            .getOut()
            .printf(
                Locale.ROOT,
                "%s: %,d dots%n",
                destination.examples().folder(),
                destination.labelled().get());
      }
    } catch (IOException e) {
      throw FileFailure.of(e);
    }
    return 0;
  }

  private List<Destination> destinations(String analyzer, Progress progress) throws IOException {
    Map<String, Path> names = new HashMap<>();
    List<Destination> destinations = new ArrayList<>();
    for (Path folder : folders) {
      Plan plan = Plan.of(folder, cut, most, share, progress::warn);
      Path namesake = names.put(plan.name(), folder);
      if (namesake != null) {
        throw new CommandFailure(
            "%s and %s have the same name; extract them one at a time, each with its own --out"
                .formatted(namesake, folder));
      }
      ExampleFolder examples =
          new ExampleFolder((out == null ? defaultOut() : out).resolve(plan.name()));
      Destination destination = new Destination(plan, examples, new AtomicInteger());
      destination.checkIsOurs(analyzer);
      destinations.add(destination);
    }
    return destinations;
  }

  private static Path defaultOut() {
    String cache = System.getenv("XDG_CACHE_HOME");
    return (cache == null || cache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(cache))
        .resolve("dotrank/examples");
  }

  private record Destination(Plan plan, ExampleFolder examples, AtomicInteger labelled)
      implements Labelling.Store {
    /** Labelling is slow, so examples made in another way are never overwritten. */
    void checkIsOurs(String analyzer) throws IOException {
      if (!examples.exists()) {
        return;
      }
      Contents old = examples.contents();
      if (!old.source().equals(plan.root().toString())
          || !old.analyzer().equals(analyzer)
          || old.cut() != plan.cut()) {
        throw new CommandFailure(
            "%s holds the examples of %s by %s %s --cut; choose another --out, or delete that folder"
                .formatted(
                    examples.folder(),
                    old.source(),
                    old.analyzer(),
                    old.cut() ? "with" : "without"));
      }
    }

    void describe(String analyzer, boolean complete) throws IOException {
      List<String> files = List.copyOf(plan.dots().keySet());
      examples.write(
          new Contents(
              ExampleFolder.FORMAT_VERSION,
              plan.root().toString(),
              analyzer,
              plan.cut(),
              complete,
              files));
    }

    @Override
    public boolean holds(String path, String text, List<Integer> offsets) {
      try {
        ExampleFile old = examples.read(path);
        boolean same =
            text.equals(old.text())
                && old.dots().stream().map(ExampleFile.Label::at).toList().equals(offsets);
        labelled.addAndGet(same ? offsets.size() : 0);
        return same;
      } catch (IOException e) {
        return false; // Not labelled yet, or damaged: either way it is labelled now.
      }
    }

    @Override
    public void put(ExampleFile file) throws IOException {
      examples.write(file);
      labelled.addAndGet(file.dots().size());
    }
  }
}
