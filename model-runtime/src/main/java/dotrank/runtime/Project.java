package dotrank.runtime;

import dotrank.runtime.internal.project.IndexCache;
import dotrank.runtime.internal.project.Indexer;
import dotrank.runtime.internal.project.ProjectIndex;
import dotrank.runtime.internal.project.ScanThread;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * An index of the members that a project's files use, built on a background thread. Ranking works
 * meanwhile, with what has been read so far. Thread-safe.
 *
 * <p>It skips what git ignores, hidden folders, virtual environments and symbolic links, and stops
 * at 25,000 files or 300 MB. While in use it looks for changes on disk by itself. Reporting a
 * folder, a buffer or a change never waits for indexing or for a ranking.
 */
public final class Project implements AutoCloseable {
  private final Indexer indexer;
  private final ScanThread scans;
  private final Map<Path, Path> realPathsOfBuffers = new ConcurrentHashMap<>();

  private Project(Optional<IndexCache> cache) {
    indexer = new Indexer(cache);
    scans = new ScanThread(indexer);
  }

  /** A project with no files yet. Its index lies in memory. */
  public static Project start() {
    return new Project(Optional.empty());
  }

  /**
   * The same, but most of a large index lies in this folder, which saves memory now and parsing at
   * the next start. Projects and programs may share the folder, and it may be deleted at any time.
   * If it cannot be written, the index lies in memory.
   */
  public static Project start(Path cacheFolder) {
    return new Project(Optional.of(new IndexCache(cacheFolder)));
  }

  /**
   * Sets the folders to index, and starts on what is new.
   *
   * @param exclude globs in gitignore's syntax, relative to each root
   */
  public void configure(List<Path> roots, List<String> exclude) {
    indexer.setExtent(
        new Indexer.Extent(roots.stream().map(Project::resolved).toList(), List.copyOf(exclude)));
    scans.restart();
  }

  /**
   * Says which top-level packages the project can import, so that an alias such as {@code np} is
   * guessed only for those. By default there are none. The test is called while a list is ranked.
   */
  public void setInstalled(Predicate<String> packages) {
    indexer.index().setInstalled(packages);
  }

  /** Puts an open buffer in place of the file's copy on disk. The text is asked for when needed. */
  public void edit(Path file, Supplier<String> text) {
    indexer.edit(realPathsOfBuffers.computeIfAbsent(file, Project::resolved), text);
    scans.scanIfStale();
  }

  /** Goes back to the file's copy on disk. */
  public void close(Path file) {
    Path real = realPathsOfBuffers.remove(file);
    if (real != null) {
      indexer.close(real);
    }
  }

  /** Says that files were saved, created, renamed or deleted, so that they are read at once. */
  public void changedOnDisk() {
    scans.scan();
  }

  /** Whether the folders last configured have been read. */
  public boolean ready() {
    return scans.ready();
  }

  /** Waits until those folders, and the changes reported since, have been read. */
  public void awaitReady() throws InterruptedException {
    scans.awaitScans();
  }

  /** Reads the buffers that were edited or closed, and counts. */
  public int indexedFiles() {
    scans.scanIfStale();
    return indexFor(Set.of()).size();
  }

  /**
   * Has a sentence for the user go to this listener, and not to the log, if the project is too
   * large to be indexed whole. It is called at most once, on a background thread.
   */
  public void whenTooLarge(Consumer<String> listener) {
    indexer.whenCutOff(listener);
  }

  @Override
  public void close() {
    scans.stop();
    indexer.stop();
  }

  Path realPath(Path file) {
    Path known = realPathsOfBuffers.get(file);
    return known == null ? resolved(file) : known;
  }

  ProjectIndex indexFor(Path typedIn) {
    scans.scanIfStale();
    return indexFor(Set.of(typedIn));
  }

  private ProjectIndex indexFor(Set<Path> typedIn) {
    indexer.catchUp(typedIn);
    return indexer.index();
  }

  /** The one name of a file that may not exist yet, whichever links lead to it. */
  private static Path resolved(Path file) {
    Path absolute = file.toAbsolutePath();
    for (Path existing = absolute; existing != null; existing = existing.getParent()) {
      try {
        return existing.toRealPath().resolve(existing.relativize(absolute)).normalize();
      } catch (IOException e) {
        // Try the folder above.
      }
    }
    return absolute.normalize();
  }
}
