package dotrank.bridge.supervisor;

import java.time.Duration;

/**
 * Notices an analyzer that owes an answer and says nothing. It sets no timer while none is owed.
 */
final class Watchdog {
  private final SessionLock turns;
  private final Timeouts patience;
  private final Runnable whenSlow;
  private final Runnable whenHung;

  private boolean owing;
  private boolean timerSet;
  private boolean warned;
  private long silentSince;

  Watchdog(SessionLock turns, Timeouts patience, Runnable whenSlow, Runnable whenHung) {
    this.turns = turns;
    this.patience = patience;
    this.whenSlow = whenSlow;
    this.whenHung = whenHung;
  }

  void heard() {
    silentSince = System.nanoTime();
    warned = false;
  }

  void setOwing(boolean owes) {
    if (owes && !owing) {
      silentSince = System.nanoTime();
    }
    owing = owes;
    if (owing && !timerSet) {
      checkLater();
    }
  }

  private void check() {
    timerSet = false;
    if (!owing) {
      return;
    }
    Duration silence = Duration.ofNanos(System.nanoTime() - silentSince);
    checkLater();
    if (warned && silence.compareTo(patience.hang()) >= 0) {
      heard();
      whenHung.run();
    } else if (!warned && silence.compareTo(patience.warning()) >= 0) {
      warned = true;
      whenSlow.run();
    }
  }

  private void checkLater() {
    timerSet = true;
    turns.takeAfter(patience.warning().dividedBy(4), this::check);
  }
}
