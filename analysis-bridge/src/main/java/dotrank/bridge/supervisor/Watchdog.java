package dotrank.bridge.supervisor;

import java.time.Duration;

/**
 * Notices an analyzer that owes an answer and says nothing. It sets no timer while none is owed.
 */
final class Watchdog {
  private final SessionLock lock;
  private final Timeouts timeouts;
  private final Runnable whenSlow;
  private final Runnable whenHung;

  private boolean waiting;
  private boolean timerSet;
  private boolean warned;
  private long silentSince;

  Watchdog(SessionLock lock, Timeouts timeouts, Runnable whenSlow, Runnable whenHung) {
    this.lock = lock;
    this.timeouts = timeouts;
    this.whenSlow = whenSlow;
    this.whenHung = whenHung;
  }

  void heard() {
    silentSince = System.nanoTime();
    warned = false;
  }

  void setWaiting(boolean isWaiting) {
    if (isWaiting && !waiting) {
      silentSince = System.nanoTime();
    }
    waiting = isWaiting;
    if (waiting && !timerSet) {
      checkLater();
    }
  }

  private void check() {
    timerSet = false;
    if (!waiting) {
      return;
    }
    Duration silence = Duration.ofNanos(System.nanoTime() - silentSince);
    checkLater();
    if (warned && silence.compareTo(timeouts.hang()) >= 0) {
      heard();
      whenHung.run();
    } else if (!warned && silence.compareTo(timeouts.warning()) >= 0) {
      warned = true;
      whenSlow.run();
    }
  }

  private void checkLater() {
    timerSet = true;
    // Four checks a period keep the warning at most a quarter late.
    lock.takeAfter(timeouts.warning().dividedBy(4), this::check);
  }
}
