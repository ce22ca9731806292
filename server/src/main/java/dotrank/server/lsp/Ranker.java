package dotrank.server.lsp;

import dotrank.bridge.protocol.Daemons;
import dotrank.bridge.protocol.MalformedMessageException;
import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import dotrank.runtime.Project;
import dotrank.runtime.Ranking;
import dotrank.server.completion.ModelSource;
import dotrank.server.completion.WarmUp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads the model and reads each dot's context, on a thread of its own, while the analyzer works.
 */
final class Ranker {
  /** Longer documents, in UTF-16 units, keep the analyzer's order. */
  static final int MAX_CODE_LENGTH = 16 << 20;

  private static final Logger log = LoggerFactory.getLogger(Ranker.class);
  private static final int LONG_DOCUMENT = 50_000;
  private static final int MAX_WAITING = 256;
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
  private static final Future<Optional<Ranking>> NO_RANKING =
      CompletableFuture.completedFuture(Optional.empty());

  private final Editor editor;
  private final Project project;
  private final ExecutorService worker =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_WAITING),
          work -> Daemons.unstarted("ranker", work));
  private volatile @Nullable Model model;

  Ranker(Editor editor, Project project) {
    this.editor = editor;
    this.project = project;
  }

  void load(ModelSource source) {
    worker.execute(
        () -> {
          try {
            Model loaded = source.load();
            WarmUp.run(loaded);
            model = loaded;
          } catch (ModelException e) {
            cannotRank(String.valueOf(e.getMessage()));
          } catch (MalformedMessageException
              | RuntimeException
              | LinkageError
              | OutOfMemoryError e) {
            log.error("the model failed", e);
            cannotRank("The model failed (" + e + "). Run `dotrank doctor`.");
          }
        });
  }

  /** The model's name, once it is loaded. */
  Optional<String> modelName() {
    return Optional.ofNullable(model).map(Model::name);
  }

  /**
   * Starts on a cursor. The result is empty if it is not at a dot or there is no model.
   *
   * @param file where in the project the code counts as being, if anywhere
   */
  Future<Optional<Ranking>> prepare(DocumentPosition cursor, Optional<Path> file) {
    if (cursor.codeLength() > MAX_CODE_LENGTH) {
      editor.tellOnce(
          "document size",
          MessageType.Warning,
          "documents of more than %d characters keep the analyzer's order"
              .formatted(MAX_CODE_LENGTH));
      return NO_RANKING;
    }
    try {
      return worker.submit(() -> read(cursor, file));
    } catch (RejectedExecutionException overrun) {
      tooSlow();
      return NO_RANKING;
    }
  }

  /** Lexes a long document now, so that its first dot need not wait for that. */
  void readAhead(Document document) {
    int length = document.text().length();
    if (document.isPython() && length >= LONG_DOCUMENT && length <= MAX_CODE_LENGTH) {
      try {
        worker.execute(() -> document.source().dotAt(1));
      } catch (RejectedExecutionException overrun) {
        // Then the first dot does it.
      }
    }
  }

  void tooSlow() {
    editor.tellOnce(
        "slow ranking",
        MessageType.Info,
        model == null
            ? "the model is still loading; until then, lists keep the analyzer's order"
            : "ranking could not keep up, so a list kept the analyzer's order");
  }

  /**
   * Waits for native code to return: an exit in the midst of it may crash or leave files behind.
   */
  void stop() {
    worker.shutdownNow();
    try {
      worker.awaitTermination(STOP_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Optional<Ranking> read(DocumentPosition cursor, Optional<Path> file) {
    Model loaded = model;
    if (loaded == null) {
      return Optional.empty();
    }
    return cursor
        .code()
        .dotAt(cursor.offsetInCode())
        .map(
            dot -> file.isEmpty() ? loaded.prepare(dot) : loaded.prepare(dot, project, file.get()));
  }

  private void cannotRank(String why) {
    if (!worker.isShutdown()) {
      editor.tell(MessageType.Warning, "completions keep the analyzer's order. " + why);
    }
  }
}
