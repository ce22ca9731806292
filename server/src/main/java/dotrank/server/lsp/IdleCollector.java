package dotrank.server.lsp;

import dotrank.bridge.rpc.Daemons;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Collects old garbage when the heap has grown, in a pause if there is one. Left alone, Java 25's
 * serial collector lets it pile up to the heap's cap, a quarter of the machine's memory.
 *
 * <p>It watches the heap from a message of the editor's until nothing is allocated any more, which
 * covers the indexing that a message sets off. An idle server has no timer.
 */
final class IdleCollector {
  /** The heap may grow by a tenth before a pause is used. Not tuned. */
  private static final double ALLOWED_GROWTH = 1.1;

  /** Beyond this it waits for no pause. At 1.3, collecting took a fifteenth of indexing. */
  private static final double MOST_GROWTH = 1.5;

  /** The same for a large heap, whose half is much memory. */
  private static final long MOST_GROWTH_BYTES = 24 << 20;

  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

  /** A second. Not tuned: longer than the gap between two keys. */
  private static final int LOOKS_IN_A_PAUSE = 5;

  /** An editor that makes no pause is waited for this long. Not tuned. */
  private static final int MOST_LOOKS = 20 * LOOKS_IN_A_PAUSE;

  private final LongSupplier heapSize;
  private final LongSupplier freeBytes;
  private final Runnable collect;
  private final Executor background;
  private final Runnable waitForNextLook;
  private final AtomicBoolean watching = new AtomicBoolean();
  private final AtomicBoolean used = new AtomicBoolean();
  private volatile long settledSize;

  /** What survives a collection in the midst of work may be garbage once that work is done. */
  private volatile boolean settledInPause = true;

  IdleCollector(
      LongSupplier heapSize,
      LongSupplier freeBytes,
      Runnable collect,
      Executor background,
      Runnable waitForNextLook) {
    this.heapSize = heapSize;
    this.freeBytes = freeBytes;
    this.collect = collect;
    this.background = background;
    this.waitForNextLook = waitForNextLook;
    this.settledSize = heapSize.getAsLong();
  }

  static IdleCollector ofThisProcess() {
    return new IdleCollector(
        Runtime.getRuntime()::totalMemory,
        Runtime.getRuntime()::freeMemory,
        System::gc,
        work -> Daemons.start("idle-collector", work),
        () -> LockSupport.parkNanos(BETWEEN_LOOKS.toNanos()));
  }

  /** To be called at each message from the editor. */
  void noteUse() {
    used.set(true);
    if (!watching.getAndSet(true)) {
      background.execute(this::watch);
    }
  }

  private void watch() {
    int looksSinceGrowth = 0;
    for (int quietLooks = 0; quietLooks < LOOKS_IN_A_PAUSE; ) {
      long free = freeBytes.getAsLong();
      waitForNextLook.run();
      quietLooks = used.getAndSet(false) || freeBytes.getAsLong() != free ? 0 : quietLooks + 1;
      double growth = (double) heapSize.getAsLong() / settledSize;
      looksSinceGrowth = growth > ALLOWED_GROWTH ? looksSinceGrowth + 1 : 0;
      boolean inPause = quietLooks == LOOKS_IN_A_PAUSE;
      if (growth > MOST_GROWTH
          || heapSize.getAsLong() - settledSize > MOST_GROWTH_BYTES
          || looksSinceGrowth > (inPause ? 0 : MOST_LOOKS)
          || (inPause && !settledInPause)) {
        collect.run();
        settledInPause = inPause;
        settledSize = heapSize.getAsLong();
      }
    }
    watching.set(false);
  }
}
