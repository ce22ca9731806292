package dotrank.bridge.supervisor;

import java.time.Duration;

/**
 * Notices an analyzer that owes an answer and says nothing. It sets no timer while none is owed.
 *
 * <p>Only time in which an answer is owed counts as silence, and it adds up until the analyzer is
 * heard: an editor that cancels each request and asks again never leaves one open for long.
 */
final class Watchdog {
  private final SessionLock lock;
  private final Timeouts timeouts;
  private final Runnable whenSlow;
  private final Runnable whenHung;

  private boolean waiting;
  private boolean timerSet;
  private boolean warned;
  private long silentNanos;
  private long countedUntil;

  Watchdog(SessionLock lock, Timeouts timeouts, Runnable whenSlow, Runnable whenHung) {
    this.lock = lock;
    this.timeouts = timeouts;
    this.whenSlow = whenSlow;
    this.whenHung = whenHung;
  }

  /** The analyzer has said something, or is a new process. */
  void reset() {
    countedUntil = System.nanoTime();
    silentNanos = 0;
    warned = false;
  }

  void setWaiting(boolean isWaiting) {
    count();
    waiting = isWaiting;
    if (waiting && !timerSet) {
      timerSet = true;
      // A timer cannot be taken back, so none may outlast the warning that follows a reset.
      long delay = Math.min(nanosLeft(), timeouts.warning().toNanos());
      lock.takeAfter(Duration.ofNanos(delay), this::check);
    }
  }

  private void check() {
    count();
    timerSet = false;
    if (waiting && nanosLeft() <= 0) {
      if (warned) {
        reset();
        whenHung.run();
      } else {
        warned = true;
        whenSlow.run();
      }
    }
    setWaiting(waiting);
  }

  private void count() {
    long now = System.nanoTime();
    silentNanos += waiting ? now - countedUntil : 0;
    countedUntil = now;
  }

  private long nanosLeft() {
    return (warned ? timeouts.hang() : timeouts.warning()).toNanos() - silentNanos;
  }
}
