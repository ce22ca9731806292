package dotrank.bridge.supervisor;

import dotrank.bridge.rpc.Daemons;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets the threads of a session work on its state one at a time. It is an event loop without the
 * hand-over to a loop's thread, which every passing message would pay for. Work must not block.
 */
public final class SessionLock {
  private static final Logger log = LoggerFactory.getLogger(SessionLock.class);

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(work -> Daemons.unstarted("timer", work));

  /**
   * Runs the work on this thread, holding the lock. A failure is logged, and ends only the work.
   */
  public synchronized void take(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      log.error("internal error; please report it", e);
    }
  }

  /** The same, later. There is no cancelling: the work checks whether it is still wanted. */
  @SuppressWarnings("FutureReturnValueIgnored") // take() logs what the future would hold.
  void takeAfter(Duration delay, Runnable work) {
    timer.schedule(() -> take(work), delay.toNanos(), TimeUnit.NANOSECONDS);
  }
}
