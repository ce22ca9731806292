package dotrank.server.lsp;

import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.RangeShift;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;
import dotrank.server.completion.CachedList;
import dotrank.server.completion.Extras;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.OwnItems;
import dotrank.server.completion.RankedList;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.MessageType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One completion, from the editor's request to its one answer. Its list is ranked on the worker,
 * and goes out in the analyzer's order if that fails or takes too long.
 */
final class CompletionRequest {
  private static final Logger log = LoggerFactory.getLogger(CompletionRequest.class);

  /**
   * How long a list may wait for the model. Not tuned: it is meant to outlast the model's loading,
   * so that the first dot of a session is ranked too.
   */
  private static final Duration DEADLINE = Duration.ofSeconds(2);

  /**
   * What a menu is made with, besides the analyzer's list.
   *
   * @param extras read when the list is ranked
   * @param whenRanked is told of the menu, on the thread that ranks
   */
  record Setup(
      MenuWriter menu,
      OwnItems own,
      Advice advice,
      Supplier<Extras> extras,
      Consumer<RankedList> whenRanked) {}

  private final RequestId id;
  private final String partialResultToken;
  private final MenuWriter menu;
  private final Setup setup;
  private final RankingWorker worker;
  private final EditorConnection editor;

  CompletionRequest(Message request, Setup setup, RankingWorker worker, EditorConnection editor) {
    this.id = request.id();
    this.partialResultToken = request.params().get("partialResultToken").toString();
    this.menu = setup.menu;
    this.setup = setup;
    this.worker = worker;
    this.editor = editor;
  }

  /**
   * Whether this message is a part of its list, which then can neither be ranked nor counted as
   * empty.
   */
  boolean isAnsweredInPartBy(Message progress) {
    return !partialResultToken.isEmpty()
        && partialResultToken.equals(progress.params().get("token").toString());
  }

  /** Answers with the analyzer's list, and offers that to the cache. Completes once it is sent. */
  CompletableFuture<?> answerWith(
      Message answer, RankingWorker.Job job, Consumer<CompletionCache.Kept> toCache) {
    long came = System.nanoTime();
    Executor ranking = worker.forLists();
    CompletableFuture<Optional<Message>> ranked =
        job.completion()
            // The list is read while the worker still reads the context.
            .thenApplyAsync(at -> at.flatMap(any -> itemsIn(answer)), ranking)
            .thenCombineAsync(
                job.ranking(),
                (items, any) ->
                    items
                        .flatMap(offered -> menuOf(offered, job, came, toCache))
                        .map(answer::withResult),
                ranking);
    return send(ranked, () -> answer).thenRun(job::cancel);
  }

  /** Answers with a kept list. {@code start} is called only if the model has to run again. */
  CompletableFuture<?> answerWith(
      CompletionCache.Hit hit, Supplier<Optional<RankingWorker.Job>> start) {
    long came = System.nanoTime();
    OfferedItems items = hit.kept().items();
    Supplier<Optional<Message>> ranked =
        () ->
            hit.kept()
                .list()
                .rankedAfter(
                    hit.letters(),
                    menu.settings(),
                    setup.extras.get().parameters(),
                    () -> start.get().flatMap(job -> rank(items, job, came)))
                .map(list -> Message.response(id, write(items, list, hit.shift())));
    return send(
        CompletableFuture.supplyAsync(ranked, worker.forLists()),
        () -> Message.response(id, menu.inAnalyzersOrder(items, hit.shift())));
  }

  private CompletableFuture<Void> send(
      CompletableFuture<Optional<Message>> ranked, Supplier<Message> unranked) {
    return ranked
        .orTimeout(DEADLINE.toNanos(), TimeUnit.NANOSECONDS)
        .exceptionally(this::report)
        .thenAccept(message -> editor.send(message.orElseGet(unranked)));
  }

  private Optional<JsonSlice> menuOf(
      OfferedItems offered,
      RankingWorker.Job job,
      long came,
      Consumer<CompletionCache.Kept> toCache) {
    Optional<RankedList> ranked = rank(offered, job, came);
    Optional<JsonSlice> written = ranked.map(list -> write(offered, list, RangeShift.NONE));
    ranked
        .flatMap(CachedList::of)
        .ifPresent(list -> toCache.accept(new CompletionCache.Kept(list, offered)));
    return written;
  }

  private JsonSlice write(OfferedItems offered, RankedList ranked, RangeShift shift) {
    setup.whenRanked.accept(ranked);
    return menu.write(offered, ranked, shift, setup.own);
  }

  private Optional<RankedList> rank(OfferedItems offered, RankingWorker.Job job, long came) {
    try {
      Ranking ranking = job.ranking().get().orElse(null);
      Completion at = job.completion().get().orElse(null);
      return ranking == null || at == null
          ? Optional.empty()
          : menu.rank(offered, at, setup.advice.mixedInto(ranking, at, came), setup.extras.get());
    } catch (ExecutionException e) {
      throw new CompletionException(e.getCause());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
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

  private Optional<Message> report(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException
            ? Objects.requireNonNullElse(failure.getCause(), failure)
            : failure;
    if (cause instanceof TimeoutException || cause instanceof RejectedExecutionException) {
      worker.reportTimeout();
    } else {
      log.error("ranking failed", cause);
      editor.tellOnce(
          "failed ranking",
          MessageType.Warning,
          "ranking failed (%s), so a list kept the analyzer's order; the log has the details"
              .formatted(cause.getClass().getSimpleName()));
    }
    return Optional.empty();
  }
}
