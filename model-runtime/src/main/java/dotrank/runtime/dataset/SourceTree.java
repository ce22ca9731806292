package dotrank.runtime.dataset;

import dotrank.runtime.internal.project.walk.ProjectWalk;
import dotrank.runtime.internal.syntax.NotebookReader;
import dotrank.runtime.internal.syntax.SourceDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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

  /** Whether a file with such a path and size would be among them, unless git ignores it. */
  public static boolean wouldHold(String path, long size) {
    List<String> names = List.of(path.split("/", -1));
    return isSource(path)
        && names.subList(0, names.size() - 1).stream().allMatch(ProjectWalk::mayHoldSource)
        && ProjectWalk.countedBytes(path, size) <= ProjectWalk.Limits.DEFAULT.bytesInAFile();
  }

  /** Whether the path is that of a Python file or a notebook. */
  public static boolean isSource(String path) {
    return ProjectWalk.isSource(path);
  }

  /** As {@link dotrank.runtime.Source#read}, for content that is not on disk. */
  public static String read(String path, InputStream content) throws IOException {
    return SourceDecoder.read(path, content);
  }

  /** The path under which an analyzer is shown the file's text: a notebook as a Python file. */
  public static String pathForAnalyzer(String path) {
    return NotebookReader.isNotebook(path) ? path.replaceFirst("\\.ipynb$", "_ipynb.py") : path;
  }
}
