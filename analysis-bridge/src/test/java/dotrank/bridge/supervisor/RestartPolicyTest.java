package dotrank.bridge.supervisor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

final class RestartPolicyTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final RestartPolicy policy = new RestartPolicy(SECOND);

  @Test
  void pausesDoubleUntilItGivesUp() {
    for (int seconds : new int[] {1, 2, 4, 8}) {
      assertThat(policy.afterCrash(SECOND, 1)).contains(Duration.ofSeconds(seconds));
    }
    assertThat(policy.afterCrash(SECOND, 1)).isEmpty();
  }

  @Test
  void aLongOrBusyRunIsAFreshStart() {
    for (int i = 0; i < 10; i++) {
      assertThat(policy.afterCrash(Duration.ofHours(1), 1)).contains(SECOND);
      assertThat(policy.afterCrash(SECOND, 1000)).contains(SECOND);
    }
  }
}
