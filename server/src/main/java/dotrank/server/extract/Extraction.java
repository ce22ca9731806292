package dotrank.server.extract;

import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.ExampleFolder.Contents;
import dotrank.runtime.dataset.Scenario;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.OlderVersions;
import dotrank.server.batch.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** One project's labelled dots and words on their way into a folder of examples. */
public final class Extraction {
  /** What the examples are to show. Only edits have older versions. */
  public record Purpose(Scenario scenario, Optional<OlderVersions> older) {}

  /** What is to be labelled of one project. */
  public record Sample(DotSample dots, WordSample words) {}

  final DotSample sample;
  final WordSample words;
  private final Purpose purpose;
  private final ExampleFolder examples;
  private final String analyzer;
  private final List<Path> packages;
  private final AtomicInteger labelled = new AtomicInteger();
  private final AtomicInteger labelledWords = new AtomicInteger();

  private Extraction(Sample sample, Purpose purpose, ExampleFolder examples, AnalyzerSetup setup) {
    this.sample = sample.dots;
    this.words = sample.words;
    this.purpose = purpose;
    this.examples = examples;
    this.analyzer = setup.name();
    this.packages = setup.packagesOf(this.sample.root()).get();
  }

  /** Labels each sample into its own folder under {@code out}, keeping an earlier run's work. */
  public static List<Extraction> run(
      List<Sample> samples, Purpose purpose, Path out, AnalyzerSetup setup, Progress progress)
      throws IOException, InterruptedException {
    Map<String, Path> names = new HashMap<>();
    List<Extraction> all = new ArrayList<>();
    for (Sample both : samples) {
      DotSample sample = both.dots;
      Path namesake = names.put(sample.name(), sample.root());
      if (namesake != null) {
        throw new EvalException(
            "%s and %s have the same name; extract them one at a time, each with its own --out"
                .formatted(namesake, sample.root()));
      }
      var extraction =
          new Extraction(both, purpose, new ExampleFolder(out.resolve(sample.name())), setup);
      extraction.checkFolderIsOurs();
      all.add(extraction);
    }
    for (Extraction extraction : all) {
      extraction.describe(/* complete= */ false);
    }
    new LabellingRun(setup, progress).run(all);
    for (Extraction extraction : all) {
      extraction.describe(/* complete= */ true);
    }
    return all;
  }

  public Path folder() {
    return examples.folder();
  }

  /** How many labelled dots the folder holds. */
  public int dots() {
    return labelled.get();
  }

  /** And how many other words. */
  public int words() {
    return labelledWords.get();
  }

  /** Whether an earlier run has labelled just these dots and words of just this text. */
  boolean holds(String path, String text, List<Integer> offsets, List<Question> asked) {
    try {
      ExampleFile old = examples.read(path);
      boolean same =
          text.equals(old.text())
              && old.equals(withOlderText(old))
              && old.offsets().equals(offsets)
              && old.words().questions().equals(asked);
      labelled.addAndGet(same ? offsets.size() : 0);
      labelledWords.addAndGet(same ? asked.size() : 0);
      return same;
    } catch (IOException e) {
      return false; // Not labelled yet, or damaged: either way it is labelled now.
    }
  }

  /** Called from several threads. */
  void put(ExampleFile file) throws IOException {
    examples.write(withOlderText(file));
    labelled.addAndGet(file.dots().size());
    labelledWords.addAndGet(file.words().labels().size());
  }

  private ExampleFile withOlderText(ExampleFile file) throws IOException {
    return purpose.older.isEmpty()
        ? file
        : file.editedFrom(purpose.older.get().textOf(sample.root(), file.path()));
  }

  /** Labelling is slow, so examples made in another way are never overwritten. */
  private void checkFolderIsOurs() throws IOException {
    if (!examples.exists()) {
      return;
    }
    Contents old = examples.contents();
    if (!old.source().equals(sample.root().toString())
        || !old.analyzer().equals(analyzer)
        || old.cut() != sample.cut()) {
      throw new EvalException(
          "%s holds the examples of %s by %s %s --cut; choose another --out, or delete that folder"
              .formatted(folder(), old.source(), old.analyzer(), old.cut() ? "with" : "without"));
    }
    if (old.scenario() != purpose.scenario) {
      throw new EvalException(
          "%s holds examples that were made with another choice of --older and --from-top; choose another --out, or delete that folder"
              .formatted(folder()));
    }
  }

  private void describe(boolean complete) throws IOException {
    examples.write(
        new Contents(
            ExampleFolder.FORMAT_VERSION,
            sample.root().toString(),
            analyzer,
            sample.cut(),
            purpose.scenario,
            packages.stream().map(folder -> folder.toAbsolutePath().toString()).toList(),
            complete,
            List.copyOf(sample.dots().keySet())));
  }
}
