package dotrank.runtime.internal.project;

import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when the disk is scanned, and scans it at low priority.
 *
 * <p>Use of the project triggers the scans. File watchers would need an editor that offers them, or
 * one of the system's few watches for each folder, and a timer would cost CPU while idle.
 */
public final class ScanThread {
  private static final Logger LOG = LoggerFactory.getLogger(ScanThread.class);
  private static final long SHORTEST_REST = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_REST = TimeUnit.SECONDS.toNanos(60);

  /** Scans that nobody asked for take at most one part in this many of the time. */
  private static final int REST_FACTOR = 30;

  /** They let the completion that set them off finish first. Linux ignores Java's priorities. */
  private static final long HEAD_START_MILLIS = 100;

  private final Indexer indexer;

  // Requests are numbered. All guarded by this.
  private long requested;
  private long served;
  private long lastRestart;
  private long unasked;
  private long staleAt;
  private boolean running;
  private boolean stopped;

  public ScanThread(Indexer indexer) {
    this.indexer = indexer;
  }

  /** Drops the scan under way, because the project's extent has changed. */
  public synchronized void restart() {
    lastRestart = requested + 1;
    scan();
  }

  public synchronized void scan() {
    requested++;
    notifyAll();
    if (!running && !stopped) {
      running = true;
      inBackground(this::serve, "dotrank-index").start();
    }
  }

  public synchronized void scanIfStale() {
    if (served > 0 && !running && System.nanoTime() - staleAt > 0) {
      scan();
      unasked = requested;
    }
  }

  public synchronized boolean ready() {
    return served >= lastRestart;
  }

  public synchronized void awaitScans() throws InterruptedException {
    long awaited = requested;
    while (served < awaited && !stopped) {
      wait();
    }
  }

  public synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only a hint; nothing relies on it.
  static Thread inBackground(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.setPriority(Thread.MIN_PRIORITY);
    return thread;
  }

  private void serve() {
    for (long request = next(); request > 0; request = next()) {
      long serving = request;
      long start = System.nanoTime();
      try {
        indexer.scan(() -> outdated(serving));
      } catch (RuntimeException | OutOfMemoryError e) {
        LOG.warn("Indexing stopped early, so ranking uses only part of the project", e);
      }
      finished(serving, System.nanoTime() - start);
    }
  }

  /** The newest request, or 0 when the thread is to end. */
  @SuppressWarnings("WaitNotInLoop") // Waking early does no harm.
  private synchronized long next() {
    if (served < requested && requested == unasked) {
      try {
        wait(HEAD_START_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    running = !stopped && served < requested;
    return running ? requested : 0;
  }

  private synchronized boolean outdated(long request) {
    return stopped || request < lastRestart;
  }

  private synchronized void finished(long request, long took) {
    if (!outdated(request)) {
      // The first scan reads every file, so it says little about the cost of the next.
      long rest = ready() ? took * REST_FACTOR : 0;
      staleAt = System.nanoTime() + Math.min(LONGEST_REST, Math.max(SHORTEST_REST, rest));
      served = request;
      notifyAll();
    }
  }
}
