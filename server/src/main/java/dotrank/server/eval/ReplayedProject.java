package dotrank.server.eval;

import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.dataset.SourceTree;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.eval.checkout.WatchedFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The files around a replayed word: as the project index for a model, and as counts of members for
 * the baseline. It is empty until it is filled.
 */
final class ReplayedProject implements AutoCloseable {
  private final Path root;
  private final Project index = Project.start();
  private final Map<Path, Map<String, Integer>> usesByFile = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Set<Path> uncounted = new HashSet<>();
  private boolean configured;

  ReplayedProject(Path root) {
    this.root = root;
  }

  /** With the packages that the analyzer sees for the original of this folder. */
  ReplayedProject(Path root, AnalyzerSetup setup, Path original) {
    this(root);
    index.setInstalled(setup.packagesOf(original));
  }

  /** Catches up with the disk, where these files are new, changed or gone. */
  void readFromDisk(Collection<Path> changed) throws InterruptedException {
    if (configured) {
      index.changedOnDisk();
    } else {
      configure();
    }
    changed.stream().filter(file -> file.startsWith(root)).forEach(uncounted::add);
    index.awaitReady();
  }

  /** Takes stored texts as its files. */
  void hold(List<ExampleFile> files) throws InterruptedException {
    configure();
    for (ExampleFile file : files) {
      index.edit(root.resolve(file.path()), file::text);
      count(root.resolve(file.path()), file.text());
    }
    index.awaitReady();
  }

  Project index() {
    return index;
  }

  Path fileOf(String path) {
    return root.resolve(path);
  }

  Ranking prepare(Model model, Completion completion, String path) {
    Ranking ranking = model.prepare(completion, index, root.resolve(path));
    try {
      // For the examples of the packages that the file imports.
      index.awaitReady();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ranking;
  }

  /** How often each member is used in the files other than this one. */
  Map<String, Integer> usesOutside(String path) {
    uncounted.forEach(file -> count(file, text(file)));
    uncounted.clear();
    Map<String, Integer> outside = new HashMap<>(uses);
    subtract(outside, usesByFile.getOrDefault(root.resolve(path), Map.of()));
    return outside;
  }

  @Override
  public void close() {
    index.close();
  }

  private void configure() {
    index.configure(List.of(root), List.of("/" + WatchedFiles.MARKER));
    configured = true;
  }

  private String text(Path file) {
    String path = root.relativize(file).toString().replace(File.separatorChar, '/');
    try {
      return SourceTree.wouldHold(path, file.toFile().length()) ? Source.read(file).text() : "";
    } catch (IOException goneOrBroken) {
      return "";
    }
  }

  private void count(Path file, String text) {
    Map<String, Integer> now = new HashMap<>();
    ReplayedDot.allIn(text).forEach(dot -> now.merge(dot.member(), 1, Integer::sum));
    subtract(uses, usesByFile.getOrDefault(file, Map.of()));
    usesByFile.put(file, now);
    now.forEach((member, count) -> uses.merge(member, count, Integer::sum));
  }

  private static void subtract(Map<String, Integer> counts, Map<String, Integer> part) {
    part.forEach(
        (member, count) ->
            counts.computeIfPresent(member, (name, all) -> all > count ? all - count : null));
  }
}
