package dotrank.runtime.internal.index;

import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.ProjectWalk.Limits;
import dotrank.runtime.internal.index.ProjectWalk.Stamp;
import dotrank.runtime.internal.syntax.NotebookReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an index equal to the files on disk, with open buffers in place of their copies. One thread
 * scans; any thread may report buffers.
 */
public final class Indexer {
  /** Fewer files are parsed in a moment and take little memory, so they are not stored. */
  private static final int LEAST_TO_STORE = 100;

  /** A file that was written just now may change again within one tick of the disk's clock. */
  private static final Duration SETTLED_AFTER = Duration.ofSeconds(2);

  /** The folders that make up the project, as real paths, and the globs kept out of it. */
  public record Extent(List<Path> roots, List<String> exclude) {}

  private final ProjectIndex index = new ProjectIndex();
  private final Optional<IndexCache> cache;

  // All guarded by this. Slow work is done outside the lock, so that an edit never waits for it.
  private final Map<Path, Stamp> onDisk = new HashMap<>();
  private final Map<Path, Supplier<String>> buffers = new HashMap<>();
  private final Set<Path> edited = new HashSet<>();
  private final Set<Path> closed = new HashSet<>();
  private Extent extent = new Extent(List.of(), List.of());
  private boolean stopped;

  public Indexer(Optional<IndexCache> cache) {
    this.cache = cache;
  }

  public ProjectIndex index() {
    return index;
  }

  public synchronized void setExtent(Extent changed) {
    extent = changed;
    edited.addAll(buffers.keySet());
  }

  public synchronized void edit(Path file, Supplier<String> text) {
    buffers.put(file, text);
    edited.add(file);
    closed.remove(file);
    onDisk.remove(file);
  }

  public synchronized void close(Path file) {
    if (buffers.remove(file) != null) {
      edited.remove(file);
      closed.add(file);
    }
  }

  /** Lets go of the cache's files, for good. */
  public synchronized void stop() {
    stopped = true;
    index.closeSegments();
  }

  /**
   * Indexes the buffers that were edited or closed. The one being typed in is left for later, since
   * no query about it reads its own entry.
   */
  public void catchUp(Set<Path> except) {
    Map<Path, Supplier<String>> due = new HashMap<>();
    List<Path> reverted;
    Extent current;
    synchronized (this) {
      edited.stream()
          .filter(file -> !except.contains(file))
          .forEach(file -> due.put(file, buffers.get(file)));
      reverted = List.copyOf(closed);
      current = extent;
    }
    due.forEach((file, text) -> indexBuffer(current, file, text));
    reverted.forEach(file -> revert(current, file));
  }

  /** Reads what changed on disk since the last scan, unless it is told to give up. */
  public void scan(BooleanSupplier giveUp) {
    Extent current;
    synchronized (this) {
      current = extent;
    }
    long settled =
        TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - SETTLED_AFTER.toMillis());
    Map<Path, Stamp> found =
        new HashMap<>(ProjectWalk.find(current.roots(), current.exclude(), Limits.DEFAULT));
    List<Path> gone;
    synchronized (this) {
      index.takeLost().forEach(onDisk::remove);
      gone = onDisk.keySet().stream().filter(file -> !found.containsKey(file)).toList();
    }
    gone.forEach(this::forget);
    if (cache.isPresent() && staleAmong(found).size() >= LEAST_TO_STORE) {
      Map<String, Path> byName = new HashMap<>();
      found.keySet().forEach(file -> byName.put(file.toString(), file));
      cache.get().offer(current.roots(), segment -> take(segment, byName, found));
      List<Path> storable =
          staleAmong(found).stream()
              .filter(it -> stampIn(found, it).modifiedNanos() < settled)
              .toList();
      if (storable.size() >= LEAST_TO_STORE) {
        store(current.roots(), storable, found, giveUp);
        cache.get().trim();
      }
    }
    List<Path> rest = staleAmong(found);
    try (var parser = new ParallelParser(rest)) {
      for (int i = 0; i < rest.size() && !giveUp.getAsBoolean(); i++) {
        put(rest.get(i), stampIn(found, rest.get(i)), parser.next());
      }
    }
  }

  /** Parses the files into segments of the cache, until one cannot be written. */
  private void store(
      List<Path> roots, List<Path> files, Map<Path, Stamp> found, BooleanSupplier giveUp) {
    var writer = new SegmentWriter();
    Map<String, Path> byName = new HashMap<>();
    try (var parser = new ParallelParser(files)) {
      for (int i = 0; i < files.size() && !giveUp.getAsBoolean(); i++) {
        Path file = files.get(i);
        Optional<FileSummary> summary = parser.next();
        if (summary.isPresent()) {
          writer.add(file, stampIn(found, file), summary.get());
          byName.put(file.toString(), file);
        } else {
          put(file, stampIn(found, file), summary);
        }
        if (writer.isFull() || (i + 1 == files.size() && !byName.isEmpty())) {
          Optional<Segment.Contents> segment = cache.flatMap(it -> it.store(roots, writer));
          if (segment.isEmpty()) {
            return;
          }
          if (!take(segment.get(), byName, found)) {
            segment.get().store().release();
          }
          writer.clear();
          byName.clear();
        }
      }
    }
  }

  /** Indexes the files of a segment that are wanted as it has them, unless most are not. */
  private synchronized boolean take(
      Segment.Contents segment, Map<String, Path> byName, Map<Path, Stamp> found) {
    List<@Nullable IndexedPath> locations = new ArrayList<>();
    Map<Path, Stamp> taken = new HashMap<>();
    for (int i = 0; i < segment.files(); i++) {
      Path file = byName.get(segment.path(i));
      Stamp stamp = segment.stamp(i);
      if (file != null && stamp.equals(found.get(file)) && isStale(file, stamp)) {
        locations.add(IndexedPath.of(file));
        taken.put(file, stampIn(found, file));
      } else {
        locations.add(null);
      }
    }
    if (taken.size() * 2 <= segment.files()) {
      return false;
    }
    index.put(segment, locations);
    onDisk.putAll(taken);
    closed.removeAll(taken.keySet());
    if (stopped) {
      index.closeSegments();
    }
    return true;
  }

  /** In the order in which the index compares paths. */
  private List<Path> staleAmong(Map<Path, Stamp> found) {
    return found.keySet().stream()
        .filter(file -> isStale(file, stampIn(found, file)))
        .sorted(Comparator.comparing(Path::toString))
        .toList();
  }

  private static Stamp stampIn(Map<Path, Stamp> found, Path file) {
    return found.getOrDefault(file, Stamp.UNKNOWN);
  }

  private void indexBuffer(Extent current, Path file, Supplier<String> buffer) {
    String text = buffer.get();
    boolean wanted = belongs(current, file) && text.length() <= Limits.DEFAULT.bytesInAFile();
    FileSummary summary = wanted ? new FileSummary(ParsedFile.of(text)) : null;
    synchronized (this) {
      if (buffer.equals(buffers.get(file)) && current.equals(extent) && edited.remove(file)) {
        if (summary == null) {
          index.remove(IndexedPath.of(file));
        } else {
          index.put(IndexedPath.of(file), summary);
        }
      }
    }
  }

  private void revert(Extent current, Path file) {
    long counted = ProjectWalk.countedBytes(file.toString(), file.toFile().length());
    if (belongs(current, file) && counted <= Limits.DEFAULT.bytesInAFile()) {
      put(file, Stamp.UNKNOWN, ParallelParser.parse(file));
    } else {
      forget(file);
    }
  }

  private static boolean belongs(Extent current, Path file) {
    return current.roots().stream()
        .anyMatch(root -> ProjectWalk.wouldFind(root, current.exclude(), file));
  }

  private synchronized boolean isStale(Path file, Stamp stamp) {
    return !buffers.containsKey(file) && !stamp.equals(onDisk.get(file));
  }

  private void put(Path file, Stamp stamp, Optional<FileSummary> summary) {
    if (summary.isEmpty()) {
      forget(file);
      if (NotebookReader.isNotebook(file.toString()) && Files.isReadable(file)) {
        passOver(file, stamp);
      }
      return;
    }
    synchronized (this) {
      if (!buffers.containsKey(file)) {
        index.put(IndexedPath.of(file), summary.get());
        onDisk.put(file, stamp);
        closed.remove(file);
      }
    }
  }

  /** A broken notebook can be large, so it is read again only when it has changed. */
  private synchronized void passOver(Path file, Stamp stamp) {
    if (!buffers.containsKey(file)) {
      onDisk.put(file, stamp);
    }
  }

  private synchronized void forget(Path file) {
    if (!buffers.containsKey(file)) {
      index.remove(IndexedPath.of(file));
      onDisk.remove(file);
      closed.remove(file);
    }
  }
}
