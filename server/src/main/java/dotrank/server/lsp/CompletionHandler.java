package dotrank.server.lsp;

import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.bridge.text.PositionEncoding;
import dotrank.runtime.Suggestion;
import dotrank.server.completion.Extras;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.OwnItems;
import dotrank.server.completion.ServerSettings;
import dotrank.server.document.DocumentPosition;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CompletionTriggerKind;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each completion's list comes from, and matches the analyzer's answers to requests.
 */
final class CompletionHandler {
  /** A request that the analyzer has yet to answer. */
  private record Asked(
      CompletionRequest request, RankingWorker.Job job, Consumer<CompletionCache.Kept> toCache) {}

  /** The last menu that was ranked. */
  private record Shown(DocumentPosition cursor, List<Suggestion> menu) {}

  private final EditorConnection editor;
  private final RankingWorker worker;
  private final CompletionCache cache;
  private final WorkAhead workAhead = new WorkAhead(System::nanoTime);
  private final Map<RequestId, Asked> asked = new HashMap<>();
  private final QuoteTriggers quotes = new QuoteTriggers();
  private volatile @Nullable Shown shown;

  /** Completes once every list that is being ranked has been sent. */
  private volatile CompletableFuture<?> ranking = CompletableFuture.completedFuture(null);

  CompletionHandler(EditorConnection editor, RankingWorker worker, CompletionCache cache) {
    this.editor = editor;
    this.worker = worker;
    this.cache = cache;
  }

  /** The analyzer's answer to {@code initialize}, for an editor that is to get menus in strings. */
  Message withQuoteTriggers(Message answer) {
    return quotes.addedTo(answer);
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
      Message message,
      DocumentPosition cursor,
      Optional<Path> file,
      MenuWriter menu,
      Advice advice,
      Supplier<Parameters> parameters,
      PositionEncoding encoding) {
    Optional<RankingWorker.Job> early = workAhead.take(cursor);
    if (CommentTrigger.caused(message.params(), cursor)) {
      editor.send(Message.response(message.id(), JsonSlice.arrayOf(List.of())));
      return true;
    }
    List<Suggestion> earlier = menuBefore(cursor);
    var setup =
        new CompletionRequest.Setup(
            menu,
            new OwnItems(cursor, encoding),
            advice,
            () -> new Extras(parameters.get(), earlier),
            ranked -> shown = new Shown(cursor, ranked.suggestions()));
    var request = new CompletionRequest(message, setup, worker, editor);
    Supplier<Optional<RankingWorker.Job>> job =
        () -> early.or(() -> worker.prepare(cursor, file, menu.settings()));
    if (quotes.caused(message.params())) {
      Message nothing = Message.response(message.id(), Message.NULL);
      job.get()
          .ifPresentOrElse(
              started -> await(request.answerWith(nothing, started, kept -> {})),
              () -> editor.send(nothing));
      return true;
    }
    boolean retriggered =
        message.params().get("context", "triggerKind").integer().orElse(0)
            == CompletionTriggerKind.TriggerForIncompleteCompletions.getValue();
    Optional<CompletionCache.Hit> hit = cache.listAt(cursor, retriggered, encoding);
    if (hit.isPresent()) {
      await(request.answerWith(hit.get(), job));
      return true;
    }
    job.get()
        .ifPresentOrElse(
            started -> asked.put(message.id(), new Asked(request, started, cache.expect(cursor))),
            cache::clear);
    return false;
  }

  /** Sends a message from the analyzer on to the editor, ranked if it is an expected list. */
  void deliver(Message message) {
    if (message.method().equals("$/progress")) {
      asked.values().removeIf(open -> open.request.isAnsweredInPartBy(message));
    }
    Asked open = message.isResponse() ? asked.remove(message.id()) : null;
    if (open == null) {
      editor.send(message);
    } else if (message.isError()) {
      open.job.cancel();
      editor.send(message);
    } else {
      await(open.request.answerWith(message, open.job, open.toCache));
    }
  }

  /** Blocks until every answer so far is written. The deadlines bound that. */
  void flush() {
    ranking.exceptionally(failure -> null).join();
    editor.flush();
  }

  private void await(CompletableFuture<?> sent) {
    ranking = CompletableFuture.allOf(ranking, sent);
  }

  /** The last menu, if only letters have been typed since. */
  List<Suggestion> menuBefore(DocumentPosition cursor) {
    Shown last = shown;
    return last != null
            && cursor
                .typedSince(last.cursor)
                .filter(typed -> typed.matches("(?U)[\\w-]*"))
                .isPresent()
        ? last.menu
        : List.of();
  }
}
