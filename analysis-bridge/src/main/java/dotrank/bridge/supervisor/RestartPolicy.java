package dotrank.bridge.supervisor;

import java.time.Duration;
import java.util.Optional;

/** Decides whether and when a dead analyzer is started again. */
final class RestartPolicy {
  /** As many as VS Code's client allows a server. */
  static final int MAX_CRASHES_IN_A_ROW = 5;

  // A run that lasted this long, or did this much, was no part of a crash loop. Not tuned.
  private static final Duration HEALTHY_TIME = Duration.ofMinutes(5);
  private static final int HEALTHY_ANSWERS = 200;

  private final Duration firstPause;
  private int crashesInARow;

  RestartPolicy(Duration firstPause) {
    this.firstPause = firstPause;
  }

  /** The pause before the next start; empty if it is time to give up. */
  Optional<Duration> afterCrash(Duration lifetime, int answers) {
    if (lifetime.compareTo(HEALTHY_TIME) >= 0 || answers >= HEALTHY_ANSWERS) {
      crashesInARow = 0;
    }
    crashesInARow++;
    return crashesInARow < MAX_CRASHES_IN_A_ROW
        ? Optional.of(firstPause.multipliedBy(1L << (crashesInARow - 1)))
        : Optional.empty();
  }
}
