package dotrank.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

final class IdleCollectorTest {
  private long heap = 100;
  private long live = 100;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private final IdleCollector idleCollector =
      new IdleCollector(() -> heap, () -> heap = live, waiting::add, Duration.ZERO);

  @Test
  void aSteadyHeapIsLeftAlone() {
    useAt(105);

    assertThat(waiting).isEmpty();
  }

  @Test
  void aGrownHeapIsCollectedOnceAndInTheBackground() {
    useAt(120);
    useAt(150);
    assertThat(heap).isEqualTo(150);

    waiting.remove().run();

    assertThat(heap).isEqualTo(100);
    assertThat(waiting).isEmpty();
  }

  @Test
  void whatSurvivesSetsTheNextLimit() {
    live = 200;
    useAt(250);
    waiting.remove().run();

    useAt(210);
    assertThat(waiting).isEmpty();
    useAt(230);
    assertThat(waiting).hasSize(1);
  }

  private void useAt(long size) {
    heap = size;
    idleCollector.noteUse();
  }
}
