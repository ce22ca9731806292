package dotrank.runtime;

import dotrank.runtime.internal.context.ImportedPackages;
import dotrank.runtime.internal.library.CountStore;
import dotrank.runtime.internal.library.Libraries;
import dotrank.runtime.internal.project.CountingThread;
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
  private final CountingThread counting = new CountingThread();
  private final CountStore counts;
  private volatile List<Path> roots = List.of();

  private Project(Optional<IndexCache> cache) {
    counts = cache.map(CountStore.class::cast).orElse(CountStore.NONE);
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
    this.roots = roots.stream().map(Project::resolved).toList();
    indexer.setExtent(new Indexer.Extent(this.roots, List.copyOf(exclude)));
    scans.restart();
  }

  /**
   * Says where the project's packages are installed: its {@code site-packages} folders. The
   * examples in the docstrings of those that a file imports are then counted in the background, and
   * an alias such as {@code np} is guessed. The supplier is called while a list is ranked, and must
   * not wait.
   */
  public void setInstalled(Supplier<List<Path>> folders) {
    var environment = new Libraries.Environment(folders, () -> roots);
    var libraries = new Libraries(environment, counts, counting::run, counting::runUnawaited);
    var unused = libraries.usageOf(indexer.index().libraries().askedFor());
    indexer.index().setLibraries(libraries);
  }

  /** Puts an open buffer in place of the file's copy on disk. The text is asked for when needed. */
  public void edit(Path file, Supplier<String> text) {
    ProjectIndex index = indexer.index();
    if (!realPathsOfBuffers.containsKey(file) && !index.libraries().equals(Libraries.NONE)) {
      counting.run(() -> index.libraries().usageOf(ImportedPackages.atTopOf(text.get())));
    }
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

  /** Whether the folders last configured have been read, and the packages that were asked for. */
  public boolean ready() {
    return scans.ready() && counting.isDone();
  }

  /** Waits until those, and the changes reported since, have been read. */
  public void awaitReady() throws InterruptedException {
    scans.awaitScans();
    counting.await();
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
    counting.stop();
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
