package dotrank.server.lsp;

import dotrank.bridge.rpc.Message;
import dotrank.server.document.DocumentPosition;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Holds the job that was started at an edit, for the request that is likely to follow it. */
final class WorkAhead {
  /** Bounds how far the project index may move on under a job. Not tuned: editors ask sooner. */
  static final Duration MAX_AGE = Duration.ofSeconds(1);

  private record Started(DocumentPosition cursor, RankingWorker.Job job, long atNanos) {}

  private final LongSupplier nanoTime;
  private @Nullable Started started;

  WorkAhead(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  void hold(DocumentPosition cursor, RankingWorker.Job job) {
    drop();
    started = new Started(cursor, job, nanoTime.getAsLong());
  }

  /** Gives the job away if it is for this cursor, and drops it otherwise. */
  Optional<RankingWorker.Job> take(DocumentPosition cursor) {
    Started held = started;
    if (held != null
        && held.cursor().equals(cursor)
        && nanoTime.getAsLong() - held.atNanos() <= MAX_AGE.toNanos()) {
      started = null;
      return Optional.of(held.job());
    }
    drop();
    return Optional.empty();
  }

  /** Takes any message from the editor, and drops the job if code or settings may have changed. */
  void follow(Message message) {
    if (!message.isRequest() && !message.method().startsWith("$/")) {
      drop();
    }
  }

  private void drop() {
    if (started != null) {
      started.job().cancel();
      started = null;
    }
  }
}
