package dotrank.server.lsp;

import dotrank.bridge.json.MalformedMessageException;
import dotrank.bridge.rpc.Daemons;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import dotrank.runtime.Project;
import dotrank.runtime.Ranking;
import dotrank.server.completion.ModelSource;
import dotrank.server.completion.ServerSettings;
import dotrank.server.completion.WarmUp;
import dotrank.server.document.CompletionFinder;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The threads on which the model runs. One reads each completion's context while the analyzer
 * works, and one ranks the lists. The model loads on a third, so that only a dot need wait for it.
 */
final class RankingWorker {
  /**
   * Longer documents, in UTF-16 units, keep the analyzer's order. Not tuned: it bounds the memory
   * for their tokens, far above any file that is written by hand.
   */
  static final int MAX_CODE_LENGTH = 16 << 20;

  private static final Logger log = LoggerFactory.getLogger(RankingWorker.class);

  /** From this length, some 1,000 lines, a document is lexed when it is opened. Not tuned. */
  private static final int LONG_DOCUMENT = 50_000;

  /** Each waiting job keeps a snapshot alive. Not tuned: typing never queues nearly so many. */
  private static final int MAX_WAITING = 256;

  /** Not tuned: several times as long as the model takes to load. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

  /**
   * The work on one cursor.
   *
   * @param completion empty if the list at the cursor is to be left alone
   * @param ranking empty then too, and if there is no model
   */
  record Job(
      CompletableFuture<Optional<Completion>> completion,
      CompletableFuture<Optional<Ranking>> ranking) {
    void cancel() {
      ranking.cancel(false);
      completion.cancel(false);
    }
  }

  private final EditorConnection editor;
  private final Project project;
  private final Thread loader;
  private final CompletionFinder finder = new CompletionFinder();
  private final ThreadPoolExecutor executor =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_WAITING),
          work -> Daemons.unstarted("context-reader", work));

  private final ExecutorService lists =
      Executors.newSingleThreadExecutor(work -> Daemons.unstarted("list-ranker", work));

  /** Empty if it cannot be used. */
  private final CompletableFuture<Optional<Model>> model = new CompletableFuture<>();

  RankingWorker(EditorConnection editor, Project project, ModelSource source) {
    this.editor = editor;
    this.project = project;
    this.loader = Daemons.unstarted("model-loader", () -> load(source));
  }

  void startLoading() {
    loader.start();
  }

  Executor forLists() {
    return lists;
  }

  boolean isLoading() {
    return !model.isDone();
  }

  /** Completes with whether the model can be used. */
  CompletableFuture<Boolean> loaded() {
    return model.thenApply(Optional::isPresent);
  }

  /** Present once it is loaded. */
  Optional<Model> model() {
    return model.getNow(Optional.empty());
  }

  /** The model's name, once it is loaded. */
  Optional<String> modelName() {
    return model().map(Model::name);
  }

  /**
   * Starts on a cursor, unless it is plain already that its list will keep the analyzer's order.
   *
   * @param file where in the project the code counts as being, if anywhere
   */
  Optional<Job> prepare(DocumentPosition cursor, Optional<Path> file, ServerSettings settings) {
    if (!isLoading() && modelName().isEmpty()) {
      return Optional.empty();
    }
    if (cursor.codeLength() > MAX_CODE_LENGTH) {
      editor.tellOnce(
          "document size",
          MessageType.Warning,
          "documents of more than %d characters keep the analyzer's order"
              .formatted(MAX_CODE_LENGTH));
      return Optional.empty();
    }
    try {
      CompletableFuture<Optional<Completion>> completion =
          CompletableFuture.supplyAsync(
              () -> finder.at(cursor).filter(found -> ranks(found.kind(), settings)), executor);
      CompletableFuture<Optional<Ranking>> ranking =
          completion.thenCompose(
              found ->
                  found.isEmpty()
                      ? CompletableFuture.completedFuture(Optional.empty())
                      : model.thenApplyAsync(
                          loaded -> loaded.map(m -> read(m, found.get(), file)), executor));
      // A step of its own, so that a list that has come need not wait for all of it.
      var unused = ranking.thenAcceptAsync(found -> found.ifPresent(this::workAhead), executor);
      return Optional.of(new Job(completion, ranking));
    } catch (RejectedExecutionException queueIsFull) {
      reportTimeout();
      return Optional.empty();
    }
  }

  /** Lexes a long document now, so that its first completion need not wait for that. */
  void readAhead(Document document) {
    int length = document.text().length();
    if (document.isPython() && length >= LONG_DOCUMENT && length <= MAX_CODE_LENGTH) {
      try {
        executor.execute(() -> document.source().dotAt(1));
      } catch (RejectedExecutionException queueIsFull) {
        // Then the first completion does it.
      }
    }
  }

  void reportTimeout() {
    editor.tellOnce(
        "slow ranking",
        MessageType.Info,
        isLoading()
            ? "the model is still loading; until then, lists keep the analyzer's order"
            : "ranking could not keep up, so a list kept the analyzer's order");
  }

  /**
   * Waits for native code to return: an exit in the midst of it may crash or leave files behind.
   */
  void stop() {
    executor.shutdownNow();
    lists.shutdownNow();
    loader.interrupt();
    try {
      loader.join(STOP_TIMEOUT.toMillis());
      executor.awaitTermination(STOP_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
      lists.awaitTermination(STOP_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void load(ModelSource source) {
    try {
      Model loaded = source.load();
      WarmUp.run(loaded);
      model.complete(Optional.of(loaded));
    } catch (ModelException e) {
      reportUnusableModel(String.valueOf(e.getMessage()));
    } catch (MalformedMessageException | RuntimeException | LinkageError | OutOfMemoryError e) {
      log.error("the model failed", e);
      reportUnusableModel("The model failed (" + e + "). Run `dotrank doctor`.");
    } finally {
      model.complete(Optional.empty());
    }
  }

  /** Names come at every word, so they do not wait for a model that may not even rank them. */
  boolean ranks(Completion.Kind kind, ServerSettings settings) {
    return settings.covers(kind)
        && model
            .getNow(Optional.empty())
            .map(loaded -> loaded.ranks(kind))
            .orElse(kind == Completion.Kind.MEMBER);
  }

  /** Not if a newer cursor is waiting. A failure shows again when the list is ranked. */
  private void workAhead(Ranking ranking) {
    if (executor.getQueue().isEmpty()) {
      ranking.workAhead();
    }
  }

  private Ranking read(Model loaded, Completion at, Optional<Path> file) {
    return file.isEmpty() ? loaded.prepare(at) : loaded.prepare(at, project, file.get());
  }

  private void reportUnusableModel(String why) {
    if (!executor.isShutdown()) {
      editor.tell(MessageType.Warning, "completions keep the analyzer's order. " + why);
    }
  }
}
