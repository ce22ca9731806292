package dotrank.bridge.supervisor;

import java.time.Duration;

/**
 * How long an analyzer is waited for.
 *
 * @param cancellation after which dotrank answers a cancelled request itself
 * @param shutdown after which dotrank answers {@code shutdown} itself
 * @param warning silence, with a request open, after which the user is told
 * @param hang such silence after which the analyzer is killed
 * @param firstRestart the pause before a restart, which doubles with each crash in a row
 */
record Timeouts(
    Duration cancellation,
    Duration shutdown,
    Duration warning,
    Duration hang,
    Duration firstRestart) {
  /**
   * Not tuned. The first two are about as long as a user waits for an editor; a hang leaves room
   * for an analyzer's first pass over a large project.
   */
  static final Timeouts DEFAULT =
      new Timeouts(
          Duration.ofSeconds(2),
          Duration.ofSeconds(3),
          Duration.ofSeconds(20),
          Duration.ofSeconds(120),
          Duration.ofMillis(250));
}
