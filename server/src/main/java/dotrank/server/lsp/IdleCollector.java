package dotrank.server.lsp;

import dotrank.bridge.protocol.Daemons;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Collects old garbage when the heap has grown, in a pause of the editor's. Left alone, Java 25's
 * serial collector lets it pile up to the heap's cap, a quarter of the machine's memory.
 */
final class IdleCollector {
  private static final double ALLOWED_GROWTH = 1.1;

  /** An editor that makes no pause is waited for this many times a pause's length. */
  private static final int PATIENCE = 20;

  private final LongSupplier heapSize;
  private final Runnable collect;
  private final Executor background;
  private final long pauseNanos;

  private volatile long lastUse;
  private volatile double allowedSize;

  IdleCollector(LongSupplier heapSize, Runnable collect, Executor background, Duration pause) {
    this.heapSize = heapSize;
    this.collect = collect;
    this.background = background;
    this.pauseNanos = pause.toNanos();
    this.allowedSize = ALLOWED_GROWTH * heapSize.getAsLong();
  }

  static IdleCollector ofThisProcess() {
    return new IdleCollector(
        Runtime.getRuntime()::totalMemory,
        System::gc,
        work -> Daemons.start("sweeper", work),
        Duration.ofSeconds(1));
  }

  /** For one thread to call, at each message from the editor. */
  void noteUse() {
    lastUse = System.nanoTime();
    if (heapSize.getAsLong() > allowedSize) {
      allowedSize = Double.POSITIVE_INFINITY;
      background.execute(this::sweep);
    }
  }

  private void sweep() {
    try {
      long waitedSince;
      int waits = 0;
      do {
        waitedSince = lastUse;
        TimeUnit.NANOSECONDS.sleep(waitedSince + pauseNanos - System.nanoTime());
      } while (lastUse != waitedSince && ++waits < PATIENCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    collect.run();
    allowedSize = ALLOWED_GROWTH * heapSize.getAsLong();
  }
}
