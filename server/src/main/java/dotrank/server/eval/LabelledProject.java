package dotrank.server.eval;

import dotrank.runtime.Project;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The dots of one project that an evaluation replays, labelled now or by an earlier extraction. */
public final class LabelledProject implements LabellingRun.Store {
  private final Path root;
  private final String analyzer;
  private final boolean stored;
  private final List<ExampleFile> files = new ArrayList<>();

  private LabelledProject(Path root, String analyzer, boolean stored) {
    this.root = root;
    this.analyzer = analyzer;
    this.stored = stored;
  }

  /** For labelling to fill. */
  static LabelledProject empty(Path root, String analyzer) {
    return new LabelledProject(root, analyzer, false);
  }

  /** Stored examples, with a sample of at most so many of their dots. */
  static LabelledProject read(ExampleFolder examples, int most) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    if (!contents.cut()) {
      throw new EvalException(
          "the analyzer saw whole files for the examples in %s, which would flatter the results; extract them with --cut"
              .formatted(examples.folder()));
    }
    List<ExampleFile> files = new ArrayList<>();
    Map<String, List<Integer>> dots = new LinkedHashMap<>();
    for (String path : contents.files()) {
      ExampleFile file = examples.read(path);
      files.add(file);
      dots.put(file.path(), file.offsets());
    }
    Map<String, List<Integer>> chosen = DotSample.uniform(dots, most);
    LabelledProject project = new LabelledProject(examples.folder(), contents.analyzer(), true);
    files.forEach(file -> project.put(file.only(chosen.getOrDefault(file.path(), List.of()))));
    return project;
  }

  @Override
  public boolean holds(String path, String text, List<Integer> offsets) {
    return false;
  }

  @Override
  public synchronized void put(ExampleFile file) {
    if (stored || !file.dots().isEmpty()) {
      files.add(file);
    }
  }

  Path root() {
    return root;
  }

  String analyzer() {
    return analyzer;
  }

  /** The files that have labelled dots, in path order. */
  synchronized List<ExampleFile> labelled() {
    return files.stream()
        .filter(file -> !file.dots().isEmpty())
        .sorted(Comparator.comparing(ExampleFile::path))
        .toList();
  }

  /** Fills the project: from disk, or with the stored texts as its buffers. */
  synchronized void index(Project project) throws InterruptedException {
    project.configure(List.of(root), List.of());
    if (stored) {
      files.forEach(file -> project.edit(root.resolve(file.path()), file::text));
    }
    project.awaitReady();
  }
}
