package dotrank.runtime.internal.index;

import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.ProjectWalk.Limits;
import dotrank.runtime.internal.index.ProjectWalk.Stamp;
import dotrank.runtime.internal.syntax.NotebookReader;
import dotrank.runtime.internal.syntax.SourceDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps an index equal to the files on disk, with open buffers in place of their copies. One thread
 * scans; any thread may report buffers.
 */
public final class Indexer {
  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  /** The folders that make up the project, as real paths, and the globs kept out of it. */
  public record Extent(List<Path> roots, List<String> exclude) {}

  private final ProjectIndex index = new ProjectIndex();

  // All guarded by this. Slow work is done outside the lock, so that an edit never waits for it.
  private final Map<Path, Stamp> onDisk = new HashMap<>();
  private final Map<Path, Supplier<String>> buffers = new HashMap<>();
  private final Set<Path> edited = new HashSet<>();
  private final Set<Path> closed = new HashSet<>();
  private Extent extent = new Extent(List.of(), List.of());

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
    Map<Path, Stamp> found = ProjectWalk.find(current.roots(), current.exclude(), Limits.DEFAULT);
    List<Path> gone;
    synchronized (this) {
      gone = onDisk.keySet().stream().filter(file -> !found.containsKey(file)).toList();
    }
    gone.forEach(this::forget);
    for (Map.Entry<Path, Stamp> file : found.entrySet()) {
      if (giveUp.getAsBoolean()) {
        return;
      }
      if (isStale(file.getKey(), file.getValue())) {
        read(file.getKey(), file.getValue());
      }
    }
  }

  private void indexBuffer(Extent current, Path file, Supplier<String> buffer) {
    String text = buffer.get();
    boolean wanted = belongs(current, file) && text.length() <= Limits.DEFAULT.bytesInAFile();
    ParsedFile parsed = wanted ? ParsedFile.of(text) : null;
    synchronized (this) {
      if (buffer.equals(buffers.get(file)) && current.equals(extent) && edited.remove(file)) {
        if (parsed == null) {
          index.remove(IndexedPath.of(file));
        } else {
          index.put(IndexedPath.of(file), parsed);
        }
      }
    }
  }

  private void revert(Extent current, Path file) {
    long counted = ProjectWalk.countedBytes(file.toString(), file.toFile().length());
    if (belongs(current, file) && counted <= Limits.DEFAULT.bytesInAFile()) {
      read(file, Stamp.UNKNOWN);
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

  private void read(Path file, Stamp stamp) {
    ParsedFile parsed;
    try {
      parsed = ParsedFile.of(SourceDecoder.read(file));
    } catch (IOException e) {
      LOG.debug("Not indexing {}: {}", file, e.toString());
      forget(file);
      if (NotebookReader.isNotebook(file.toString()) && Files.isReadable(file)) {
        passOver(file, stamp);
      }
      return;
    }
    synchronized (this) {
      if (!buffers.containsKey(file)) {
        index.put(IndexedPath.of(file), parsed);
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
