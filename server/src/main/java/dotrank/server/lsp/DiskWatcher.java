package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Message;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.FileEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks for changes on disk while the user works: at once after a pause, and then after each rest
 * in which there was more use. An idle server has no thread here. Thread-safe.
 *
 * <p>Java's {@code WatchService} would take one of Linux's few watches for each folder, poll all
 * the time on macOS, and keep folders from being deleted on Windows.
 */
final class DiskWatcher {
  private static final Logger log = LoggerFactory.getLogger(DiskWatcher.class);
  private static final Duration SHORTEST_REST = Duration.ofSeconds(1);

  /** Some thirty times what an entry costs on a local disk. */
  private static final Duration REST_PER_ENTRY = Duration.ofNanos(300_000);

  private final DiskSnapshot snapshot = new DiskSnapshot(FileTime.from(Instant.now()));
  private final Supplier<Collection<Path>> roots;
  private final Consumer<Message> whenChanged;
  private boolean used;
  private boolean running;
  private boolean warned;

  /** Both are called on the watcher's thread. */
  DiskWatcher(Supplier<Collection<Path>> roots, Consumer<Message> whenChanged) {
    this.roots = roots;
    this.whenChanged = whenChanged;
  }

  synchronized void noteUse() {
    used = true;
    if (!running) {
      running = true;
      Daemons.start("disk-watcher", this::watch);
    }
  }

  private synchronized boolean takeUse() {
    running = used;
    used = false;
    return running;
  }

  private void watch() {
    while (takeUse()) {
      long start = System.nanoTime();
      try {
        look();
      } catch (RuntimeException e) {
        log.warn("could not look for changes on disk", e);
      }
      long rest = Math.max(SHORTEST_REST.toNanos(), REST_PER_ENTRY.toNanos() * snapshot.entries());
      // A network drive may take longer than that.
      LockSupport.parkNanos(Math.max(rest, System.nanoTime() - start));
    }
  }

  private void look() {
    List<FileEvent> events =
        snapshot.update(roots.get()).stream()
            .map(change -> new FileEvent(uriOf(change.path()), change.type()))
            .toList();
    if (!events.isEmpty()) {
      JsonSlice params = JsonSlice.of(new DidChangeWatchedFilesParams(events));
      whenChanged.accept(Message.notification(WatcherStandIn.METHOD, params));
    }
    if (snapshot.entries() >= DiskSnapshot.MOST_ENTRIES && !warned) {
      warned = true;
      log.warn("only {} files and folders are watched for changes", DiskSnapshot.MOST_ENTRIES);
    }
  }

  /** Java ends a folder's with a slash, but only while it exists. */
  private static String uriOf(Path path) {
    return path.toUri().toString().replaceFirst("/$", "");
  }
}
