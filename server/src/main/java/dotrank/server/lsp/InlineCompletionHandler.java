package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.runtime.LineCompleter;
import dotrank.runtime.Project;
import dotrank.runtime.Suggestion;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LineModel;
import dotrank.server.completion.GhostMemory;
import dotrank.server.document.CompletionFinder;
import dotrank.server.document.DocumentPosition;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.InlineCompletionItem;
import org.eclipse.lsp4j.InlineCompletionList;
import org.eclipse.lsp4j.InlineCompletionTriggerKind;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves ghost text. It is worked out on a thread of its own, for which nothing else waits, and any
 * edit stops that work.
 */
final class InlineCompletionHandler {
  static final String METHOD = "textDocument/inlineCompletion";

  /** The protocol has no way to say that the user has dismissed a suggestion. */
  private static final String DISMISSED = "dotrank/lineDismissed";

  private static final Logger log = LoggerFactory.getLogger(InlineCompletionHandler.class);

  /** After this a line goes without the language model. Not tuned: a pause in typing is longer. */
  private static final Duration PATIENCE = Duration.ofMillis(700);

  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
  private static final JsonSlice NOTHING = JsonSlice.of(new InlineCompletionList(List.of()));

  /**
   * One request.
   *
   * @param file where in the project the code counts as being
   * @param menu gives the last menu, if that is for the word at the cursor
   */
  record Request(
      Message message,
      DocumentPosition cursor,
      Path file,
      Supplier<List<Suggestion>> menu,
      PositionEncoding encoding) {}

  private final EditorConnection editor;
  private final RankingWorker ranker;
  private final Project project;
  private final @Nullable LanguageModelWorker languageModel;
  private final GhostMemory memory = new GhostMemory();
  private final Set<RequestId> unanswered = ConcurrentHashMap.newKeySet();
  private final AtomicInteger turns = new AtomicInteger();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> Daemons.unstarted("line-writer", work));

  // Only for that thread.
  private final CompletionFinder finder = new CompletionFinder();
  private @Nullable LineCompleter completer;
  private boolean hasLanguageModel;
  private long deadline;

  InlineCompletionHandler(
      EditorConnection editor,
      RankingWorker ranker,
      Project project,
      @Nullable LanguageModelWorker languageModel) {
    this.editor = editor;
    this.ranker = ranker;
    this.project = project;
    this.languageModel = languageModel;
  }

  /** lsp-mode announces it with a null. */
  static boolean isAnnouncedIn(JsonSlice initializeParams) {
    return !initializeParams.get("capabilities", "textDocument", "inlineCompletion").isMissing();
  }

  /** The answer to {@code initialize}, with this capability. */
  static Message announcedIn(Message answer) {
    return answer.isError()
        ? answer
        : answer.withResult(
            answer
                .result()
                .with(List.of("capabilities", "inlineCompletionProvider"), JsonSlice.of(true)));
  }

  /** Acts on a notification that is about ghost text alone, and says whether it was one. */
  boolean takes(Message message) {
    if (message.method().equals(DISMISSED) && !message.isRequest()) {
      memory.dismiss();
      return true;
    }
    if (!message.isCancellation()) {
      return false;
    }
    RequestId id = RequestId.of(message.params().get("id"));
    boolean isOwn = unanswered.remove(id);
    if (isOwn) {
      editor.send(Message.errorResponse(id, ResponseErrorCode.RequestCancelled, "cancelled"));
    }
    return isOwn;
  }

  /** To be called after each edit, with the cursor that it has left. */
  void edited(DocumentPosition cursor, Path file) {
    answerAllWithNothing();
    memory.typed(placeOf(cursor));
    int turn = turns.incrementAndGet();
    inBackground(
        ready -> {
          ready.edited(file);
          if (hasLanguageModel && turns.get() == turn) {
            deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
            ready.readAhead(
                new LineCompleter.Cursor(finder.sourceAt(cursor), cursor.offsetInCode(), file),
                () -> turns.get() != turn);
          }
        },
        () -> {});
  }

  void answerWithNothing(Message request) {
    editor.send(Message.response(request.id(), NOTHING));
  }

  void start(Request request) {
    RequestId id = request.message.id();
    unanswered.add(id);
    turns.incrementAndGet();
    long came = System.nanoTime();
    inBackground(
        ready -> {
          deadline = came + PATIENCE.toNanos();
          if (unanswered.contains(id)) {
            suggest(ready, request);
          }
        },
        () -> answer(id, NOTHING));
  }

  private void answerAllWithNothing() {
    List.copyOf(unanswered).forEach(id -> answer(id, NOTHING));
  }

  /** Waits for native code to return: an exit in the midst of it may crash. */
  void stop() {
    answerAllWithNothing();
    turns.incrementAndGet();
    thread.shutdownNow();
    try {
      thread.awaitTermination(STOP_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void inBackground(Consumer<LineCompleter> work, Runnable last) {
    thread.execute(
        () -> {
          try {
            completer().ifPresent(work);
          } catch (RuntimeException | StackOverflowError e) {
            log.error("ghost text failed", e);
            editor.tellOnce(
                "failed line",
                MessageType.Warning,
                "a line could not be completed (%s); the log has the details"
                    .formatted(e.getClass().getSimpleName()));
          } finally {
            last.run();
          }
        });
  }

  /** Empty until the model has loaded. */
  private Optional<LineCompleter> completer() {
    if (completer == null) {
      completer = ranker.model().map(model -> new LineCompleter(model, project)).orElse(null);
    }
    LanguageModelWorker worker = languageModel;
    LanguageModel model = worker == null || hasLanguageModel ? null : worker.model();
    if (completer != null && worker != null && model != null) {
      completer.use(new LineModel(model, () -> !worker.awaitMenus(deadline), piece -> {}));
      hasLanguageModel = true;
    }
    return Optional.ofNullable(completer);
  }

  private void suggest(LineCompleter ready, Request request) {
    RequestId id = request.message.id();
    DocumentPosition position = request.cursor;
    Text text = position.document().text();
    JsonSlice context = request.message.params().get("context");
    JsonSlice item = context.get("selectedCompletionInfo");
    int start =
        item.isObject()
            ? text.offsetOf(item.get("range", "start").as(Position.class), request.encoding)
            : position.offset();
    String letters = text.between(Math.min(start, position.offset()), position.offset());
    String selected = item.get("text").stringOr("");
    GhostMemory.Place place = placeOf(position);
    if (context.get("triggerKind").integer().orElse(0)
        == InlineCompletionTriggerKind.Invoked.getValue()) {
      memory.forgive(place);
    }
    if (start > position.offset() || !selected.startsWith(letters) || memory.isDismissedAt(place)) {
      return;
    }
    var cursor =
        new LineCompleter.Cursor(
            finder.sourceAt(position),
            position.offsetInCode(),
            request.file,
            request.menu.get(),
            selected.substring(letters.length()));
    Optional<LineCompleter.Line> kept = memory.rest(place, cursor);
    LineCompleter.Line line =
        kept.or(() -> ready.suggest(cursor, () -> !unanswered.contains(id))).orElse(null);
    if (line != null && unanswered.remove(id)) {
      if (kept.isEmpty()) {
        memory.show(place, line);
      }
      var shown = new InlineCompletionItem(Either.forLeft(letters + line.text()));
      shown.setRange(
          new Range(
              text.positionOf(start, request.encoding),
              text.positionOf(position.offset() + line.replaced(), request.encoding)));
      editor.send(Message.response(id, JsonSlice.of(new InlineCompletionList(List.of(shown)))));
    }
  }

  private void answer(RequestId id, JsonSlice result) {
    if (unanswered.remove(id)) {
      editor.send(Message.response(id, result));
    }
  }

  private static GhostMemory.Place placeOf(DocumentPosition cursor) {
    Text text = cursor.document().text();
    Position position = text.positionOf(cursor.offset(), PositionEncoding.UTF_16);
    String line = text.line(position.getLine());
    return new GhostMemory.Place(
        cursor.document().uri(),
        position.getLine(),
        text.length() - line.length(),
        line.substring(0, Math.min(line.length(), position.getCharacter())));
  }
}
