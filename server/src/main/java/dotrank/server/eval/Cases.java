package dotrank.server.eval;

import dotrank.runtime.Project;
import dotrank.runtime.internal.replay.ExampleFile;
import dotrank.runtime.internal.replay.ExampleFolder;
import dotrank.server.cli.CommandFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The dots of one project that an evaluation replays, labelled now or by an earlier extraction. */
public final class Cases implements Labelling.Store {
  private final Path root;
  private final String analyzer;
  private final boolean stored;
  private final List<ExampleFile> files = new ArrayList<>();

  private Cases(Path root, String analyzer, boolean stored) {
    this.root = root;
    this.analyzer = analyzer;
    this.stored = stored;
  }

  /** Empty cases, for labelling to fill. */
  public static Cases of(Plan plan, String analyzer) {
    return new Cases(plan.root(), analyzer, false);
  }

  public static Cases read(ExampleFolder examples) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    if (!contents.cut()) {
      throw new CommandFailure(
          "the analyzer saw whole files for the examples in %s, which would flatter the results; extract them with --cut"
              .formatted(examples.folder()));
    }
    Cases cases = new Cases(examples.folder(), contents.analyzer(), true);
    for (String path : contents.files()) {
      cases.put(examples.read(path));
    }
    return cases;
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

  public Path root() {
    return root;
  }

  public String analyzer() {
    return analyzer;
  }

  /** The files that have labelled dots, in path order. */
  public synchronized List<ExampleFile> labelled() {
    return files.stream()
        .filter(file -> !file.dots().isEmpty())
        .sorted(Comparator.comparing(ExampleFile::path))
        .toList();
  }

  /** Fills the project: from disk, or with the stored texts as its buffers. */
  public synchronized void index(Project project) throws InterruptedException {
    project.configure(List.of(root), List.of());
    if (stored) {
      files.forEach(file -> project.edit(root.resolve(file.path()), file::text));
    }
    project.awaitReady();
  }
}
