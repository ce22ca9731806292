package dotrank.server.lsp;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.RequestId;
import dotrank.runtime.Dot;
import dotrank.server.completion.CachedList;
import dotrank.server.completion.MenuWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.lsp4j.CompletionTriggerKind;
import org.eclipse.lsp4j.MessageType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows each completion from the editor's request to the ranked answer. */
final class CompletionHandler {
  private static final Logger log = LoggerFactory.getLogger(CompletionHandler.class);

  /**
   * How long an answer may wait for the model before it goes out as it is. Not tuned: it is meant
   * to outlast the model's loading, so that the first dot of a session is ranked too.
   */
  private static final Duration RANKING_TIMEOUT = Duration.ofSeconds(2);

  private record Pending(
      RankingWorker.Job job,
      MenuWriter menu,
      String partialResultToken,
      Consumer<CachedList> toCache) {}

  private final EditorConnection editor;
  private final RankingWorker worker;
  private final CompletionCache cache;
  private final Map<RequestId, Pending> pending = new HashMap<>();

  /** Completes once every answer that has left the queue to wait for the model is back in it. */
  private volatile CompletableFuture<?> deferred = CompletableFuture.completedFuture(null);

  CompletionHandler(EditorConnection editor, RankingWorker worker, CompletionCache cache) {
    this.editor = editor;
    this.worker = worker;
    this.cache = cache;
  }

  /**
   * Starts reading a request's context, and answers it if the cache can.
   *
   * @param file where in the project the code counts as being, if anywhere
   * @return false if the request must go on to the analyzer
   */
  boolean start(
      Message request,
      DocumentPosition cursor,
      Optional<Path> file,
      MenuWriter menu,
      PositionEncoding encoding) {
    Optional<RankingWorker.Job> job = worker.prepare(cursor, file);
    if (job.isEmpty()) {
      cache.clear();
      return false;
    }
    boolean retriggered =
        request.params().get("context", "triggerKind").integer().orElse(0)
            == CompletionTriggerKind.TriggerForIncompleteCompletions.getValue();
    Optional<JsonSlice> cached = cache.resultAt(cursor, retriggered, encoding);
    if (cached.isPresent()) {
      sendRanked(
          Message.response(request.id(), cached.get()),
          new Pending(job.get(), menu, "", alreadyCached -> {}));
    } else {
      String token = request.params().get("partialResultToken").toString();
      pending.put(request.id(), new Pending(job.get(), menu, token, cache.expect(cursor)));
    }
    return cached.isPresent();
  }

  /** Sends a message from the analyzer on to the editor, ranked if it is an expected list. */
  void deliver(Message message) {
    if (message.method().equals("$/progress")) {
      // Part of a list has gone out already: the rest can neither be ranked nor counted as empty.
      String token = message.params().get("token").toString();
      pending
          .values()
          .removeIf(open -> !token.isEmpty() && open.partialResultToken().equals(token));
    }
    Pending completion = message.isResponse() ? pending.remove(message.id()) : null;
    if (completion == null) {
      editor.send(message);
    } else if (message.isError()) {
      completion.job().cancel();
      editor.send(message);
    } else {
      sendRanked(message, completion);
    }
  }

  /** Blocks until every answer so far is written. The timeouts bound that. */
  void flush() {
    editor.flush();
    deferred.join();
    editor.flush();
  }

  private void sendRanked(Message answer, Pending completion) {
    long deadline = System.nanoTime() + RANKING_TIMEOUT.toNanos();
    editor.sendLater(answer, () -> rankedOrUnchanged(answer, completion, deadline));
  }

  /**
   * Runs without the session's lock, on the thread that writes to the editor. Empty if the answer
   * has left the queue, so that other messages need not wait for the model with it.
   */
  private Optional<Message> rankedOrUnchanged(Message answer, Pending completion, long deadline) {
    RankingWorker.Job job = completion.job();
    try {
      Optional<Dot> dot = job.dot().get(deadline - System.nanoTime(), NANOSECONDS);
      if (dot.isEmpty()) {
        return Optional.of(answer);
      }
      if (worker.isLoading() && deadline - System.nanoTime() > 0) {
        defer(answer, completion, deadline);
        return Optional.empty();
      }
      String prefix = dot.get().prefix();
      OfferedItems offered = OfferedItems.in(answer.result());
      Optional<JsonSlice> menu =
          job.ranking()
              .get(deadline - System.nanoTime(), NANOSECONDS)
              .flatMap(ranking -> completion.menu().rewrite(offered, ranking, prefix));
      if (menu.isPresent()) {
        CachedList.of(offered, prefix).ifPresent(completion.toCache());
        return menu.map(answer::withResult);
      }
    } catch (TimeoutException e) {
      job.cancel();
      worker.reportTimeout();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RejectedExecutionException) {
        worker.reportTimeout();
      } else {
        reportFailure(e.getCause() == null ? e : e.getCause());
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      reportFailure(e);
    }
    return Optional.of(answer);
  }

  private void defer(Message answer, Pending completion, long deadline) {
    CompletableFuture<Void> queued =
        completion
            .job()
            .ranking()
            .handle((ranking, failure) -> true)
            .completeOnTimeout(false, deadline - System.nanoTime(), NANOSECONDS)
            .thenRun(
                () ->
                    editor.sendLater(
                        answer, () -> rankedOrUnchanged(answer, completion, deadline)));
    deferred = CompletableFuture.allOf(deferred, queued);
  }

  private void reportFailure(Throwable cause) {
    log.error("ranking failed", cause);
    editor.tellOnce(
        "failed ranking",
        MessageType.Warning,
        "ranking failed (%s), so a list kept the analyzer's order; the log has the details"
            .formatted(cause.getClass().getSimpleName()));
  }
}
