package dotrank.runtime.dataset;

import dotrank.runtime.internal.index.ProjectWalk;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** The files of a project that replaying covers: the same that the project index reads. */
public final class SourceTree {
  private SourceTree() {}

  /** Paths relative to the root, with forward slashes, sorted. */
  public static List<String> filesIn(Path root) {
    return ProjectWalk.find(List.of(root), List.of(), ProjectWalk.Limits.DEFAULT).keySet().stream()
        .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
        .toList();
  }
}
