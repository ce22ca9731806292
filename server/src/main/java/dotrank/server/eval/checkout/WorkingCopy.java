package dotrank.server.eval.checkout;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dotrank.runtime.dataset.SourceTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.lsp4j.FileChangeType;

/**
 * The files that an analyzer and the project index read, in a folder that moves from commit to
 * commit. None of them is executable or a link, so nothing of the repository can be run.
 */
public final class WorkingCopy {
  /**
   * These mark a project's root and a typed package. They are copied empty, because settings can
   * name a program for the analyzer to run.
   */
  private static final Set<String> MARKERS = Set.of("pyproject.toml", "py.typed");

  private final GitRepository repository;
  private final Path top;
  private final Map<String, ObjectId> files = new HashMap<>();
  private long lastModified;

  public WorkingCopy(GitRepository repository, Path top) {
    this.repository = repository;
    this.top = top;
  }

  /** Whether a file of the repository belongs in a copy. Git itself lets a path hold "..". */
  public static boolean takes(String path) {
    List<String> names = List.of(path.split("/", -1));
    try {
      return (SourceTree.isSource(path) || MARKERS.contains(names.get(names.size() - 1)))
          && names.stream().noneMatch(name -> name.startsWith("."))
          && Path.of(path).getRoot() == null
          && Path.of(path).getNameCount() == names.size();
    } catch (InvalidPathException notOnThisSystem) {
      return false;
    }
  }

  /** Makes the folder hold just these files, and says what that changed, by path. */
  public Map<String, FileChangeType> moveTo(Map<String, ObjectId> wanted) throws IOException {
    Map<String, FileChangeType> changes = new TreeMap<>();
    for (String path : List.copyOf(files.keySet())) {
      if (!wanted.containsKey(path)) {
        delete(top.resolve(path));
        files.remove(path);
        changes.put(path, FileChangeType.Deleted);
      }
    }
    // Readers know a changed file by its time, which must differ even within one tick of the clock.
    lastModified = Math.max(lastModified + 1, System.currentTimeMillis());
    for (Map.Entry<String, ObjectId> file : wanted.entrySet()) {
      ObjectId content =
          SourceTree.isSource(file.getKey()) ? file.getValue() : GitRepository.NO_CONTENT;
      ObjectId old = files.put(file.getKey(), content);
      if (!content.equals(old)) {
        write(top.resolve(file.getKey()), content);
        changes.put(file.getKey(), old == null ? FileChangeType.Created : FileChangeType.Changed);
      }
    }
    return changes;
  }

  private void write(Path file, ObjectId content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    try (InputStream in = repository.open(content)) {
      Files.copy(in, file, REPLACE_EXISTING);
    }
    Files.setLastModifiedTime(file, FileTime.fromMillis(lastModified));
  }

  /** With the folders that it leaves empty, which Python would take for packages. */
  private void delete(Path file) throws IOException {
    try {
      for (Path path = file; path != null && !path.equals(top); path = path.getParent()) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException stillUsed) {
      // It and those above it stay.
    }
  }
}
