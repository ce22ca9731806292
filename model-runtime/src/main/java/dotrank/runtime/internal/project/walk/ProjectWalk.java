package dotrank.runtime.internal.project.walk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dotrank.runtime.internal.syntax.NotebookReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a project's own Python files and notebooks. It goes breadth first in name order, so what a
 * limit cuts off is the deepest files, and always the same ones. Like git, it follows no symbolic
 * link.
 */
public final class ProjectWalk {
  private static final Logger LOG = LoggerFactory.getLogger(ProjectWalk.class);
  private static final Set<String> NEVER_SOURCE =
      Set.of("__pycache__", "node_modules", "site-packages", "dist-packages");

  private static final List<String> PYTHON_SUFFIXES = List.of(".py", ".pyi", ".pyw");

  /**
   * A notebook is mostly outputs, which are passed over far faster than code is parsed and take no
   * memory. So many of its bytes count as one, which admits a notebook of 256 MB.
   */
  private static final int NOTEBOOK_DISCOUNT = 32;

  /** What tells that a file has changed. */
  public record Stamp(long modifiedNanos, long size) {
    public static final Stamp UNKNOWN = new Stamp(0, -1);

    static Stamp of(BasicFileAttributes file) {
      return new Stamp(file.lastModifiedTime().to(TimeUnit.NANOSECONDS), file.size());
    }
  }

  /** Where a walk stops. Entries are files and folders of any kind. */
  public record Limits(int files, long bytes, long bytesInAFile, int entries) {
    /** Room for a large repository, and an end for a home folder that was opened by mistake. */
    public static final Limits DEFAULT = new Limits(25_000, 300L << 20, 8L << 20, 1_000_000);
  }

  private record Folder(Path path, IgnoreRules git, IgnoreRules exclude) {}

  private final Limits limits;
  private final SortedMap<Path, Stamp> found = new TreeMap<>();
  private final Deque<Folder> pending = new ArrayDeque<>();
  private long bytes;
  private int entries;
  private String passedLimit = "";

  private ProjectWalk(Limits limits) {
    this.limits = limits;
  }

  /** It logs a warning if a limit leaves files out. */
  public static SortedMap<Path, Stamp> find(List<Path> roots, List<String> exclude, Limits limits) {
    return find(roots, exclude, limits, LOG::warn);
  }

  /** {@code whenCutOff} is given a sentence for the user if a limit leaves files out. */
  public static SortedMap<Path, Stamp> find(
      List<Path> roots, List<String> exclude, Limits limits, Consumer<String> whenCutOff) {
    ProjectWalk walk = new ProjectWalk(limits);
    for (Path root : roots) {
      walk.pending.add(new Folder(root, IgnoreRules.above(root), IgnoreRules.of(root, exclude)));
    }
    while (!walk.pending.isEmpty()
        && walk.passedLimit.isEmpty()
        && !Thread.currentThread().isInterrupted()) {
      walk.list(walk.pending.remove());
    }
    if (!walk.passedLimit.isEmpty()) {
      whenCutOff.accept(
          "the project has more than "
              + walk.passedLimit
              + ", so its deepest files are not indexed");
    }
    return walk.found;
  }

  /** Whether a walk would find this file if it were saved. */
  public static boolean wouldFind(Path root, List<String> exclude, Path file) {
    if (!file.startsWith(root) || file.equals(root)) {
      return false;
    }
    IgnoreRules excluded = IgnoreRules.of(root, exclude);
    IgnoreRules git = IgnoreRules.above(root);
    Path path = root;
    for (Path name : root.relativize(file)) {
      git = git.inside(path);
      path = path.resolve(name);
      if (!wanted(path, !path.equals(file), git, excluded)) {
        return false;
      }
    }
    return true;
  }

  private static boolean wanted(Path path, boolean isFolder, IgnoreRules git, IgnoreRules exclude) {
    String name = String.valueOf(path.getFileName());
    boolean ours = isFolder ? mayHoldSource(name) && !isEnvironment(path) : isSource(name);
    return ours && !git.ignores(path, isFolder) && !exclude.ignores(path, isFolder);
  }

  /** Whether a folder's name lets a walk enter it. */
  public static boolean mayHoldSource(String folderName) {
    return !folderName.startsWith(".") && !NEVER_SOURCE.contains(folderName);
  }

  public static boolean isSource(String fileName) {
    return PYTHON_SUFFIXES.stream().anyMatch(fileName::endsWith)
        || NotebookReader.isNotebook(fileName);
  }

  /** What a file of this size counts against the {@link Limits}. */
  public static long countedBytes(String fileName, long size) {
    return NotebookReader.isNotebook(fileName) ? size / NOTEBOOK_DISCOUNT : size;
  }

  private static boolean isEnvironment(Path folder) {
    return Files.exists(folder.resolve("pyvenv.cfg")) || Files.exists(folder.resolve("conda-meta"));
  }

  private void stopAt(long limit, String unit) {
    passedLimit = String.format(Locale.ROOT, "%,d %s", limit, unit);
  }

  private void list(Folder folder) {
    IgnoreRules git = folder.git().inside(folder.path());
    try (Stream<Path> children = Files.list(folder.path())) {
      for (Path child : children.limit(limits.entries() + 1L).sorted().toList()) {
        if (!passedLimit.isEmpty()) {
          return;
        }
        if (entries++ >= limits.entries()) {
          stopAt(limits.entries(), "files and folders");
          return;
        }
        visit(child, git, folder.exclude());
      }
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("Skipping the folder {}: {}", folder.path(), e.toString());
    }
  }

  private void visit(Path path, IgnoreRules git, IgnoreRules exclude) {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (IOException e) {
      LOG.debug("Skipping {}: {}", path, e.toString());
      return;
    }
    if (!wanted(path, attributes.isDirectory(), git, exclude)) {
      return;
    }
    long counted = countedBytes(path.toString(), attributes.size());
    if (attributes.isDirectory()) {
      pending.add(new Folder(path, git, exclude));
    } else if (attributes.isRegularFile()
        && counted <= limits.bytesInAFile()
        && !found.containsKey(path)) {
      if (found.size() >= limits.files()) {
        stopAt(limits.files(), "Python files");
      } else if (bytes >= limits.bytes()) {
        stopAt(limits.bytes() >> 20, "MB of Python");
      } else {
        found.put(path, Stamp.of(attributes));
        bytes += counted;
      }
    }
  }
}
