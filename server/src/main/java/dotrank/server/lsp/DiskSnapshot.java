package dotrank.server.lsp;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dotrank.bridge.python.ProjectEnvironment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.FileChangeType;
import org.jspecify.annotations.Nullable;

/**
 * The files that an analyzer reads, as they were at the last look. Unlike the index it takes in
 * what git ignores, since generated modules are imported like any other. It only lists folders.
 *
 * <p>Installed packages are too many to walk. Every installer makes or removes a package's metadata
 * folder and writes to it last, so the top of {@code site-packages} shows each change.
 */
final class DiskSnapshot {
  /** Where a walk ends, as in a home folder that was opened by mistake. Not tuned. */
  static final int MOST_ENTRIES = 100_000;

  /** So that one folder of data cannot use up the whole walk. */
  private static final int MOST_IN_A_FOLDER = MOST_ENTRIES / 10;

  private static final Pattern WATCHED =
      Pattern.compile(
          ".*\\.(py[iwd]?|so|pth|ipynb)|\\.?(pyproject|pyrefly|ty)\\.toml|pyrightconfig\\.json"
              + "|\\.?mypy\\.ini|setup\\.cfg|uv\\.lock|py\\.typed");
  private static final Set<String> PACKAGE_FOLDERS = Set.of("site-packages", "dist-packages");
  private static final Set<String> NEVER_IMPORTED = Set.of("__pycache__", "node_modules");

  record Change(Path path, FileChangeType type) {}

  /** The key tells a replaced file from one with the same time, as when uv links from its cache. */
  private record Stamp(FileTime modified, long size, @Nullable Object key) {
    /** A folder's own time also moves with files that are of no interest. */
    static final Stamp FOLDER = new Stamp(FileTime.fromMillis(0), -1, null);
  }

  private final FileTime analyzerStart;
  private Map<Path, Stamp> stamps = Map.of();
  private Set<Path> roots = Set.of();
  private int entries;

  DiskSnapshot(FileTime analyzerStart) {
    this.analyzerStart = analyzerStart;
  }

  /** How many files and folders the last look went through. */
  int entries() {
    return entries;
  }

  /**
   * Looks again, and returns what has changed. Of a root that is new, that is whatever the analyzer
   * may have read before it was written.
   */
  List<Change> update(Collection<Path> wanted) {
    var walk = new Walk();
    Map<Path, Stamp> now = walk.from(wanted.stream().filter(roots::contains).toList());
    Map<Path, FileChangeType> changed = new TreeMap<>();
    now.forEach(
        (path, stamp) -> {
          Stamp before = stamps.get(path);
          if (!stamp.equals(before)) {
            changed.put(path, before == null ? FileChangeType.Created : FileChangeType.Changed);
          }
        });
    walk.from(wanted)
        .forEach(
            (path, stamp) -> {
              now.put(path, stamp);
              if (stamp.modified().compareTo(analyzerStart) >= 0) {
                changed.put(path, FileChangeType.Created);
              }
            });
    for (Path path : stamps.keySet()) {
      // One that still exists has only dropped out of the walk.
      if (!now.containsKey(path) && !Files.exists(path, NOFOLLOW_LINKS)) {
        changed.put(path, FileChangeType.Deleted);
      }
    }
    stamps = now;
    roots = Set.copyOf(wanted);
    entries = walk.seen;
    return withReplacedPackages(changed, walk.entered);
  }

  /**
   * Adds what a change of metadata stands for. The files that a package had are not known, so all
   * folders of packages count as replaced: pyright heeds only those outside the project, if it has
   * a proxy environment. Pyrefly reads a module again only if that is named.
   */
  private static List<Change> withReplacedPackages(
      Map<Path, FileChangeType> changed, Set<Path> folders) {
    List<Change> changes = new ArrayList<>();
    List<Path> metadata = changed.keySet().stream().filter(DiskSnapshot::isMetadata).toList();
    for (Path folder : folders) {
      if (!metadata.isEmpty() && holdsPackages(folder) && Files.isDirectory(folder)) {
        changes.add(new Change(folder, FileChangeType.Deleted));
        changes.add(new Change(folder, FileChangeType.Created));
      }
    }
    for (Path path : metadata) {
      for (Path module : modulesListedIn(path.resolve("RECORD"), path.resolve("..").normalize())) {
        changes.add(new Change(module, FileChangeType.Changed));
      }
    }
    changed.forEach((path, type) -> changes.add(new Change(path, type)));
    return changes;
  }

  private static List<Path> modulesListedIn(Path record, Path packages) {
    if (!Files.isRegularFile(record)) {
      return List.of();
    }
    try (Stream<String> rows = Files.lines(record)) {
      return rows.limit(MOST_ENTRIES)
          .map(row -> row.split(",", 2)[0])
          .filter(file -> file.endsWith(".py") || file.endsWith(".pyi"))
          .map(file -> packages.resolve(file).normalize())
          .filter(file -> file.startsWith(packages))
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException unreadable) {
      return List.of();
    }
  }

  private static boolean isMetadata(Path path) {
    return (nameOf(path).endsWith(".dist-info") || nameOf(path).endsWith(".egg-info"))
        && holdsPackages(path.getParent());
  }

  private static boolean holdsPackages(@Nullable Path folder) {
    return PACKAGE_FOLDERS.contains(nameOf(folder));
  }

  private static String nameOf(@Nullable Path path) {
    return path == null ? "" : String.valueOf(path.getFileName());
  }

  /** Breadth first, so that the limit cuts off what lies deepest. It enters no folder twice. */
  private static final class Walk {
    private final Set<Path> entered = new HashSet<>();
    private final Deque<Path> pending = new ArrayDeque<>();
    private int seen;

    Map<Path, Stamp> from(Collection<Path> roots) {
      Map<Path, Stamp> found = new HashMap<>();
      pending.addAll(roots);
      while (!pending.isEmpty()) {
        Path folder = pending.remove();
        if ((holdsPackages(folder) || seen < MOST_ENTRIES) && entered.add(folder)) {
          List<Path> children = list(folder);
          seen += children.size();
          Set<String> names = new HashSet<>();
          children.forEach(child -> names.add(nameOf(child)));
          if (names.contains("pyvenv.cfg") || names.contains("conda-meta")) {
            pending.addAll(new ProjectEnvironment(folder).sitePackages());
          } else if (names.contains("os.py") && names.contains("lib-dynload")) {
            pending.add(folder.resolve("site-packages")); // The standard library stays as it is.
          } else if (roots.contains(folder) || !nameOf(folder).startsWith(".")) {
            children.forEach(child -> visit(child, !holdsPackages(folder), found));
          }
        }
      }
      return found;
    }

    private void visit(Path path, boolean descend, Map<Path, Stamp> found) {
      BasicFileAttributes file;
      try {
        file = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      } catch (IOException goneMeanwhile) {
        return;
      }
      String name = nameOf(path);
      if (isMetadata(path) || (!file.isDirectory() && WATCHED.matcher(name).matches())) {
        found.put(path, new Stamp(file.lastModifiedTime(), file.size(), file.fileKey()));
      } else if (file.isDirectory() && !NEVER_IMPORTED.contains(name)) {
        if (!name.startsWith(".")) {
          found.put(path, Stamp.FOLDER);
        }
        if (descend) {
          pending.add(path); // Even a hidden one may be an environment.
        }
      }
    }

    private static List<Path> list(Path folder) {
      try (Stream<Path> children = Files.list(folder)) {
        return children.limit(MOST_IN_A_FOLDER).toList();
      } catch (IOException | UncheckedIOException goneOrUnreadable) {
        return List.of();
      }
    }
  }
}
