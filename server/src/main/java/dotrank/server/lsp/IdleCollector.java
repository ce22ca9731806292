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
  /** The heap may grow by a tenth between two collections. Not tuned. */
  private static final double ALLOWED_GROWTH = 1.1;

  /** An editor that makes no pause is waited for this many times a pause's length. Not tuned. */
  private static final int MAX_WAITS = 20;

  /** Not tuned: longer than the gap between two keys. */
  private static final Duration IDLE_AFTER = Duration.ofSeconds(1);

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
        work -> Daemons.start("idle-collector", work),
        IDLE_AFTER);
  }

  /** For one thread to call, at each message from the editor. */
  void noteUse() {
    lastUse = System.nanoTime();
    if (heapSize.getAsLong() > allowedSize) {
      allowedSize = Double.POSITIVE_INFINITY;
      background.execute(this::collectWhenIdle);
    }
  }

  private void collectWhenIdle() {
    try {
      long waitedSince;
      int waits = 0;
      do {
        waitedSince = lastUse;
        TimeUnit.NANOSECONDS.sleep(waitedSince + pauseNanos - System.nanoTime());
      } while (lastUse != waitedSince && ++waits < MAX_WAITS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    collect.run();
    allowedSize = ALLOWED_GROWTH * heapSize.getAsLong();
  }
}
