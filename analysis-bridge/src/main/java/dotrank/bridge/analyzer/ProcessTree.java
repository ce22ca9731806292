package dotrank.bridge.analyzer;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process and whatever it starts. */
final class ProcessTree {
  /** Not tuned: long enough for an orderly exit, and short enough not to hold up an editor's. */
  static final Duration GRACE = Duration.ofSeconds(1);

  private final Process root;
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

  ProcessTree(Process root) {
    this.root = root;
  }

  /** Notes them now, because they cannot be found once their parent has died. */
  void noteDescendants() {
    descendants.removeIf(child -> !child.isAlive());
    if (root.isAlive()) {
      root.descendants().forEach(descendants::add);
    }
  }

  void kill() {
    members().forEach(ProcessHandle::destroyForcibly);
  }

  /** Asks all to end, and kills those that do not. */
  void terminate() {
    List<ProcessHandle> members = members();
    members.forEach(ProcessHandle::destroy);
    awaitExit();
    members.forEach(ProcessHandle::destroyForcibly);
    awaitExit();
  }

  /** Whether the root exits within the grace period. */
  boolean awaitExit() {
    try {
      return root.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private List<ProcessHandle> members() {
    noteDescendants();
    return Stream.concat(Stream.of(root.toHandle()), descendants.stream()).toList();
  }
}
