package dotrank.server.lsp;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.RangeShift;
import dotrank.bridge.protocol.RequestId;
import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;
import dotrank.server.completion.CachedList;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.RankedList;
import dotrank.server.completion.ServerSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
      Advice advice,
      String partialResultToken,
      Consumer<CachedList> toCache) {}

  private final EditorConnection editor;
  private final RankingWorker worker;
  private final CompletionCache cache;
  private final WorkAhead workAhead = new WorkAhead(System::nanoTime);
  private final Map<RequestId, Pending> pending = new HashMap<>();

  /** Completes once every answer that has left the queue to wait for the model is back in it. */
  private volatile CompletableFuture<?> deferred = CompletableFuture.completedFuture(null);

  CompletionHandler(EditorConnection editor, RankingWorker worker, CompletionCache cache) {
    this.editor = editor;
    this.worker = worker;
    this.cache = cache;
  }

  /** Takes any message from the editor, and forgets what it makes stale. */
  void follow(Message message) {
    cache.follow(message);
    workAhead.follow(message);
  }

  /** Starts reading the context where a dot or a letter was typed, before the editor asks. */
  void expect(DocumentPosition cursor, Optional<Path> file, ServerSettings settings) {
    if (!worker.isLoading() && !cache.covers(cursor)) {
      worker.prepare(cursor, file, settings).ifPresent(job -> workAhead.hold(cursor, job));
    }
  }

  /**
   * Starts reading a request's context, or answers it if that takes no analyzer.
   *
   * @param file where in the project the code counts as being, if anywhere
   * @return false if the request must go on to the analyzer
   */
  boolean start(
      Message request,
      DocumentPosition cursor,
      Optional<Path> file,
      MenuWriter menu,
      Advice advice,
      PositionEncoding encoding) {
    Optional<RankingWorker.Job> early = workAhead.take(cursor);
    if (CommentTrigger.caused(request.params(), cursor)) {
      editor.send(Message.response(request.id(), JsonSlice.arrayOf(List.of())));
      return true;
    }
    Supplier<Optional<RankingWorker.Job>> job =
        () -> early.or(() -> worker.prepare(cursor, file, menu.settings()));
    boolean retriggered =
        request.params().get("context", "triggerKind").integer().orElse(0)
            == CompletionTriggerKind.TriggerForIncompleteCompletions.getValue();
    Optional<CompletionCache.Hit> hit = cache.listAt(cursor, retriggered, encoding);
    if (hit.isPresent()) {
      long deadline = deadline();
      editor.sendLater(
          request,
          () ->
              Optional.of(
                  Message.response(request.id(), cached(hit.get(), job, menu, advice, deadline))));
      return true;
    }
    String token = request.params().get("partialResultToken").toString();
    job.get()
        .ifPresentOrElse(
            started ->
                pending.put(
                    request.id(), new Pending(started, menu, advice, token, cache.expect(cursor))),
            cache::clear);
    return false;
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

  private static long deadline() {
    return System.nanoTime() + RANKING_TIMEOUT.toNanos();
  }

  private void sendRanked(Message answer, Pending completion) {
    long deadline = deadline();
    editor.sendLater(answer, () -> rankedOrUnchanged(answer, completion, deadline));
  }

  /**
   * Runs without the session's lock, on the thread that writes to the editor. Empty if the answer
   * has left the queue, so that other messages need not wait for the model with it.
   */
  private Optional<Message> rankedOrUnchanged(Message answer, Pending completion, long deadline) {
    RankingWorker.Job job = completion.job();
    try {
      Optional<Completion> at = await(job.completion(), deadline);
      if (at.isPresent() && worker.isLoading() && deadline - System.nanoTime() > 0) {
        defer(answer, completion, deadline);
        return Optional.empty();
      }
      // The list is read while the worker still reads the context.
      Optional<OfferedItems> offered = at.isEmpty() ? Optional.empty() : itemsIn(answer);
      Optional<RankedList> ranked =
          offered.isEmpty()
              ? Optional.empty()
              : rank(offered.get(), job, completion.menu(), completion.advice(), deadline);
      if (ranked.isPresent()) {
        JsonSlice menu = completion.menu().write(ranked.get(), RangeShift.NONE);
        ranked
            .filter(completion.menu()::isComplete)
            .flatMap(CachedList::of)
            .ifPresent(completion.toCache());
        return Optional.of(answer.withResult(menu));
      }
    } catch (TimeoutException
        | InterruptedException
        | ExecutionException
        | RuntimeException
        | LinkageError
        | VirtualMachineError e) {
      report(e);
    }
    job.cancel();
    return Optional.of(answer);
  }

  /** The menu for more letters of a word. The model runs only if its last order will not do. */
  private JsonSlice cached(
      CompletionCache.Hit hit,
      Supplier<Optional<RankingWorker.Job>> start,
      MenuWriter menu,
      Advice advice,
      long deadline) {
    CachedList list = hit.list();
    try {
      Optional<RankedList> ranked = list.rankedAfter(hit.letters(), menu.settings());
      Optional<RankingWorker.Job> job = ranked.isEmpty() ? start.get() : Optional.empty();
      if (job.isPresent()) {
        ranked = rank(list.offered(), job.get(), menu, advice, deadline);
        ranked.ifPresent(list::add);
      }
      if (ranked.isPresent()) {
        return menu.write(ranked.get(), hit.shift());
      }
    } catch (TimeoutException
        | InterruptedException
        | ExecutionException
        | RuntimeException
        | LinkageError
        | VirtualMachineError e) {
      report(e);
    }
    return menu.inAnalyzersOrder(list.offered(), hit.shift());
  }

  private Optional<OfferedItems> itemsIn(Message answer) {
    Optional<OfferedItems> offered = OfferedItems.upTo(RankedList.MAX_ITEMS, answer.result());
    if (offered.isEmpty()) {
      editor.tellOnce(
          "list size",
          MessageType.Info,
          "lists of more than %d items keep the analyzer's order".formatted(RankedList.MAX_ITEMS));
    }
    return offered;
  }

  private static Optional<RankedList> rank(
      OfferedItems offered, RankingWorker.Job job, MenuWriter menu, Advice advice, long deadline)
      throws InterruptedException, ExecutionException, TimeoutException {
    Optional<Ranking> ranking = await(job.ranking(), deadline);
    Optional<Completion> at = await(job.completion(), deadline);
    if (ranking.isEmpty() || at.isEmpty()) {
      return Optional.empty();
    }
    long answered = deadline - RANKING_TIMEOUT.toNanos();
    Ranking mixed = advice.mixedInto(ranking.get(), at.get(), answered);
    return RankedList.of(offered, at.get(), mixed, menu.settings());
  }

  private static <T> T await(CompletableFuture<T> step, long deadline)
      throws InterruptedException, ExecutionException, TimeoutException {
    return step.get(deadline - System.nanoTime(), NANOSECONDS);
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

  private void report(Throwable failure) {
    Throwable cause =
        failure instanceof ExecutionException
            ? Objects.requireNonNullElse(failure.getCause(), failure)
            : failure;
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    } else if (cause instanceof TimeoutException || cause instanceof RejectedExecutionException) {
      worker.reportTimeout();
    } else {
      log.error("ranking failed", cause);
      editor.tellOnce(
          "failed ranking",
          MessageType.Warning,
          "ranking failed (%s), so a list kept the analyzer's order; the log has the details"
              .formatted(cause.getClass().getSimpleName()));
    }
  }
}
