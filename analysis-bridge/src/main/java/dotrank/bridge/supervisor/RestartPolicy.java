package dotrank.bridge.supervisor;

import java.time.Duration;
import java.util.Optional;

/** Decides whether and when a dead analyzer is started again. */
final class RestartPolicy {
  static final int MAX_DEATHS_IN_A_ROW = 5;

  // A run that lasted this long, or did this much, was no part of a crash loop.
  private static final Duration HEALTHY_TIME = Duration.ofMinutes(5);
  private static final int HEALTHY_ANSWERS = 200;

  private final Duration firstPause;
  private int deathsInARow;

  RestartPolicy(Duration firstPause) {
    this.firstPause = firstPause;
  }

  /** The pause before the next start; empty if it is time to give up. */
  Optional<Duration> afterDeath(Duration lifetime, int answers) {
    if (lifetime.compareTo(HEALTHY_TIME) >= 0 || answers >= HEALTHY_ANSWERS) {
      deathsInARow = 0;
    }
    deathsInARow++;
    return deathsInARow < MAX_DEATHS_IN_A_ROW
        ? Optional.of(firstPause.multipliedBy(1L << (deathsInARow - 1)))
        : Optional.empty();
  }
}
