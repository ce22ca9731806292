package dotrank.runtime.internal.project;

import dotrank.runtime.internal.project.walk.ProjectWalk;
import dotrank.runtime.internal.project.walk.ProjectWalk.Limits;
import dotrank.runtime.internal.project.walk.ProjectWalk.Stamp;
import dotrank.runtime.internal.syntax.NotebookReader;
import dotrank.runtime.internal.syntax.SourceDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps an index equal to the files on disk, with open buffers in place of their copies. One thread
 * scans. Any thread may report buffers and folders, and never waits for that.
 */
public final class Indexer {
  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  /** Fewer files are parsed in a moment and take little memory, so they are not stored. */
  private static final int LEAST_TO_STORE = 100;

  /** The bytes of so many usual files, which a few generated ones exceed. */
  private static final long LEAST_BYTES_TO_STORE = 2 << 20;

  /** A file that was written just now may change again within one tick of the disk's clock. */
  private static final Duration SETTLED_AFTER = Duration.ofSeconds(2);

  /** The folders that make up the project, as real paths, and the globs kept out of it. */
  public record Extent(List<Path> roots, List<String> exclude) {}

  private final ProjectIndex index = new ProjectIndex(this::textOf);
  private final Optional<IndexCache> cache;
  private final Limits limits;

  // Reports wait here for whoever next needs them, since the holder of this object's lock may
  // itself be waiting for a query. A closed buffer is reported as empty.
  private final Map<Path, Optional<Supplier<String>>> reported = new ConcurrentHashMap<>();
  private volatile Extent reportedExtent = new Extent(List.of(), List.of());
  private volatile Consumer<String> whenCutOff = LOG::warn;

  // Only for the thread that scans.
  private boolean cutOffTold;
  private boolean cacheFailed;

  // All guarded by this. Files are read and parsed outside the lock.
  private final Map<Path, Stamp> onDisk = new HashMap<>();
  private final Map<Path, Supplier<String>> buffers = new HashMap<>();
  private final Set<Path> edited = new HashSet<>();
  private final Set<Path> closed = new HashSet<>();
  private Extent extent = reportedExtent;
  private boolean stopped;

  public Indexer(Optional<IndexCache> cache) {
    this(cache, Limits.DEFAULT);
  }

  Indexer(Optional<IndexCache> cache, Limits limits) {
    this.cache = cache;
    this.limits = limits;
  }

  public ProjectIndex index() {
    return index;
  }

  public void setExtent(Extent changed) {
    reportedExtent = changed;
  }

  public void whenCutOff(Consumer<String> listener) {
    whenCutOff = listener;
  }

  public void edit(Path file, Supplier<String> text) {
    reported.put(file, Optional.of(text));
  }

  public void close(Path file) {
    reported.put(file, Optional.empty());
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
      takeReports();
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
  void scan(BooleanSupplier giveUp) {
    Extent current = takeReports();
    Map<Path, Stamp> found =
        new HashMap<>(ProjectWalk.find(current.roots(), current.exclude(), limits, this::cutOff));
    List<Path> gone;
    synchronized (this) {
      index.takeLost().forEach(onDisk::remove);
      gone = onDisk.keySet().stream().filter(file -> !found.containsKey(file)).toList();
    }
    gone.forEach(this::forget);
    if (cache.isPresent() && worthStoring(storableAmong(found), found)) {
      Map<String, Path> byName = new HashMap<>();
      found.keySet().forEach(file -> byName.put(file.toString(), file));
      cache.get().offer(current.roots(), segment -> take(segment, byName, found));
      List<Path> storable = storableAmong(found);
      if (worthStoring(storable, found) && awaitSettled(storable, found)) {
        store(current.roots(), storable, found, giveUp);
        cache.get().trim();
      }
    }
    List<Path> rest = among(found, file -> isStale(file, stampIn(found, file)));
    try (var parser = new ParallelParser(rest, file -> bytesOf(file, found))) {
      for (int i = 0; i < rest.size() && !giveUp.getAsBoolean(); i++) {
        put(rest.get(i), stampIn(found, rest.get(i)), parser.next());
      }
    }
  }

  private String textOf(String path) {
    Path file = Path.of(path);
    Supplier<String> buffer;
    synchronized (this) {
      buffer = buffers.get(file);
    }
    try {
      if (buffer != null) {
        return buffer.get();
      }
      // A notebook's outputs can make it far too large to read at a key.
      return Files.size(file) > limits.bytesInAFile() ? "" : SourceDecoder.read(file);
    } catch (IOException goneOrBroken) {
      return "";
    }
  }

  private synchronized Extent takeReports() {
    Extent latest = reportedExtent;
    if (!latest.equals(extent)) {
      extent = latest;
      edited.addAll(buffers.keySet());
    }
    for (Path file : List.copyOf(reported.keySet())) {
      Optional<Supplier<String>> text = Objects.requireNonNull(reported.remove(file));
      if (text.isPresent()) {
        buffers.put(file, text.get());
        edited.add(file);
        closed.remove(file);
        onDisk.remove(file);
      } else if (buffers.remove(file) != null) {
        edited.remove(file);
        closed.add(file);
      }
    }
    return extent;
  }

  private void cutOff(String notice) {
    if (!cutOffTold) {
      cutOffTold = true;
      whenCutOff.accept(notice);
    }
  }

  /**
   * What is not yet indexed, and what has piled up in memory from small changes. A file dated in
   * the future never settles.
   */
  private List<Path> storableAmong(Map<Path, Stamp> found) {
    long now = nowNanos();
    return among(
        found,
        file ->
            stampIn(found, file).modifiedNanos() <= now
                && (isStale(file, stampIn(found, file)) || (!cacheFailed && isInMemory(file))));
  }

  private static boolean worthStoring(List<Path> files, Map<Path, Stamp> found) {
    return files.size() >= LEAST_TO_STORE
        || files.stream().mapToLong(file -> bytesOf(file, found)).sum() >= LEAST_BYTES_TO_STORE;
  }

  /** Waits until any further change to these files would change their stamps. */
  private static boolean awaitSettled(List<Path> files, Map<Path, Stamp> found) {
    long newest =
        files.stream().mapToLong(it -> stampIn(found, it).modifiedNanos()).max().orElse(0);
    try {
      TimeUnit.NANOSECONDS.sleep(newest + SETTLED_AFTER.toNanos() - nowNanos());
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static long nowNanos() {
    return TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() + 1);
  }

  /** Parses the files into segments of the cache, until one cannot be written. */
  private void store(
      List<Path> roots, List<Path> files, Map<Path, Stamp> found, BooleanSupplier giveUp) {
    var writer = new SegmentWriter();
    Map<String, Path> byName = new HashMap<>();
    try (var parser = new ParallelParser(files, file -> bytesOf(file, found))) {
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
          cacheFailed = segment.isEmpty();
          if (segment.isEmpty()) {
            return;
          }
          take(segment.get(), byName, found);
          writer.clear();
          byName.clear();
        }
      }
    }
  }

  /**
   * Indexes the files of a segment that are wanted as it has them, or else releases it.
   *
   * @return false if most of it is of no use: outdated, or held by another segment
   */
  private synchronized boolean take(
      Segment.Contents segment, Map<String, Path> byName, Map<Path, Stamp> found) {
    List<@Nullable IndexedPath> locations = new ArrayList<>();
    Map<Path, Stamp> taken = new HashMap<>();
    int useful = 0;
    for (int i = 0; i < segment.files(); i++) {
      Path file = byName.get(segment.path(i));
      Stamp stamp = segment.stamp(i);
      IndexedPath location = null;
      if (file != null && stamp.equals(found.get(file))) {
        if (isStale(file, stamp) || isInMemory(file)) {
          location = IndexedPath.of(file);
          taken.put(file, stamp);
          useful++;
        } else if (buffers.containsKey(file) || isIn(segment.store(), file)) {
          useful++;
        }
      }
      locations.add(location);
    }
    boolean kept = useful * 2 > segment.files();
    if (!kept || taken.isEmpty() || stopped) {
      segment.store().release();
    } else {
      index.put(segment, locations);
      onDisk.putAll(taken);
      closed.removeAll(taken.keySet());
    }
    return kept;
  }

  private boolean isIn(Segment segment, Path file) {
    return index.storeOf(file).orElse(null) instanceof Segment it && it.file.equals(segment.file);
  }

  private synchronized boolean isInMemory(Path file) {
    return !buffers.containsKey(file)
        && index.storeOf(file).filter(store -> !(store instanceof Segment)).isPresent();
  }

  /** In the order in which the index compares paths. */
  private static List<Path> among(Map<Path, Stamp> found, Predicate<Path> wanted) {
    return found.keySet().stream()
        .filter(wanted)
        .sorted(Comparator.comparing(Path::toString))
        .toList();
  }

  private static long bytesOf(Path file, Map<Path, Stamp> found) {
    return ProjectWalk.countedBytes(file.toString(), stampIn(found, file).size());
  }

  private static Stamp stampIn(Map<Path, Stamp> found, Path file) {
    return found.getOrDefault(file, Stamp.UNKNOWN);
  }

  private void indexBuffer(Extent current, Path file, Supplier<String> buffer) {
    String text = buffer.get();
    boolean wanted = belongs(current, file) && text.length() <= limits.bytesInAFile();
    FileSummary summary = wanted ? FileSummary.of(text) : null;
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
    if (belongs(current, file) && counted <= limits.bytesInAFile()) {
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
