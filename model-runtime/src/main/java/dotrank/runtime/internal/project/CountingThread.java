package dotrank.runtime.internal.project;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The background thread on which installed packages are read. It ends while it has no work. */
public final class CountingThread {
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> ScanThread.inBackground(work, "dotrank-libraries"),
          new ThreadPoolExecutor.DiscardPolicy());

  // Guarded by this.
  private int awaited;

  /** Runs work that {@link #await} waits for. */
  public synchronized void run(Runnable work) {
    awaited++;
    thread.execute(
        () -> {
          try {
            work.run();
          } finally {
            finished();
          }
        });
  }

  public void runUnawaited(Runnable work) {
    thread.execute(work);
  }

  public synchronized boolean isDone() {
    return awaited == 0 || thread.isShutdown();
  }

  public synchronized void await() throws InterruptedException {
    while (!isDone()) {
      wait();
    }
  }

  /** Drops the work that has not begun. */
  public synchronized void stop() {
    thread.getQueue().clear();
    thread.shutdown();
    notifyAll();
  }

  private synchronized void finished() {
    awaited--;
    notifyAll();
  }
}
