package dotrank.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

final class IdleCollectorTest {
  private long heap = 100;
  private long live = 100;
  private int looks;

  /** Something is allocated until this look. */
  private int busyLooks;

  private final List<Integer> collectedAt = new ArrayList<>();
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private final IdleCollector idleCollector =
      new IdleCollector(
          () -> heap, () -> Math.min(looks, busyLooks), this::collect, waiting::add, () -> looks++);

  @Test
  void aSteadyHeapIsLeftAlone() {
    watchFrom(105);

    assertThat(collectedAt).isEmpty();
  }

  @Test
  void aGrownHeapIsCollectedOnceAndInTheBackground() {
    heap = 120;
    idleCollector.noteUse();
    idleCollector.noteUse();
    assertThat(heap).isEqualTo(120);

    waiting.remove().run();

    assertThat(collectedAt).hasSize(1);
    assertThat(waiting).isEmpty();
  }

  @Test
  void workWithoutMessagesIsWaitedFor() {
    busyLooks = 30;
    watchFrom(120);

    assertThat(collectedAt).containsExactly(35);
  }

  @Test
  void aPauseIsNotWaitedForWithoutEnd() {
    busyLooks = 1000;
    watchFrom(120);

    assertThat(collectedAt).containsExactly(101, 1005);
  }

  @Test
  void aMuchLargerHeapIsCollectedAtOnceAndAgainWhenTheWorkIsDone() {
    busyLooks = 30;
    watchFrom(200);

    assertThat(collectedAt).containsExactly(1, 35);
  }

  @Test
  void aLargeHeapIsCollectedAtOnceBeforeItHasGrownByHalf() {
    live = 200 << 20;
    watchFrom(live);
    collectedAt.clear();
    looks = 0;
    busyLooks = 30;

    watchFrom(240 << 20);

    assertThat(collectedAt).startsWith(1);
  }

  @Test
  void whatSurvivesSetsTheNextLimit() {
    live = 200;
    watchFrom(250);

    collectedAt.clear();

    watchFrom(210);
    assertThat(collectedAt).isEmpty();
    watchFrom(230);
    assertThat(collectedAt).hasSize(1);
  }

  private void collect() {
    heap = live;
    collectedAt.add(looks);
  }

  private void watchFrom(long size) {
    heap = size;
    idleCollector.noteUse();
    waiting.remove().run();
  }
}
