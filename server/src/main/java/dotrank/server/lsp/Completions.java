package dotrank.server.lsp;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.OfferedItems;
import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.RequestId;
import dotrank.runtime.Ranking;
import dotrank.server.completion.Menu;
import dotrank.server.completion.ServerSettings;
import dotrank.server.completion.Star;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows each completion from the editor's request to the ranked answer, and each resolve. */
final class Completions {
  private static final Logger log = LoggerFactory.getLogger(Completions.class);

  /** How long the analyzer's answer may wait for the model before it goes out as it is. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private record Pending(Future<Optional<Ranking>> ranking, Menu menu, String partialResultToken) {}

  private final Analyzer analyzer;
  private final Editor editor;
  private final Ranker ranker;
  private final Star star;
  private final Map<RequestId, Pending> pending = new HashMap<>();
  private final Set<RequestId> starredResolves = new HashSet<>();

  Completions(Analyzer analyzer, Editor editor, Ranker ranker, Star star) {
    this.analyzer = analyzer;
    this.editor = editor;
    this.ranker = ranker;
    this.star = star;
  }

  /** The request with its column counted as the analyzer counts, if that is not as agreed. */
  Message corrected(Message request, DocumentPosition cursor, PositionEncoding agreed) {
    Position meant = cursor.document().text().positionOf(cursor.offset(), agreed);
    Position read =
        cursor.document().text().positionOf(cursor.offset(), analyzer.completionEncoding(agreed));
    return read.equals(meant)
        ? request
        : request.withParams(request.params().with("position", JsonSlice.of(read)));
  }

  /** Starts reading the context of a request that has gone on to the analyzer. */
  void expect(
      Message request, DocumentPosition cursor, Optional<Path> file, ServerSettings settings) {
    String token = request.params().get("partialResultToken").toString();
    pending.put(
        request.id(), new Pending(ranker.prepare(cursor, file), new Menu(settings, star), token));
  }

  /** A resolve request with the item's star taken off, as the analyzer made it. */
  Message unstarred(Message resolve) {
    Optional<JsonSlice> plain = star.takeOff(resolve.params());
    plain.ifPresent(item -> starredResolves.add(resolve.id()));
    return plain.map(resolve::withParams).orElse(resolve);
  }

  /** Sends a message from the analyzer on to the editor, changed if it is one that was expected. */
  void deliver(Message message) {
    if (message.method().equals("$/progress")) {
      // Part of a list has gone out already: the rest can neither be ranked nor counted as empty.
      String token = message.params().get("token").toString();
      pending
          .values()
          .removeIf(open -> !token.isEmpty() && open.partialResultToken().equals(token));
    }
    if (!message.isResponse()) {
      editor.send(message);
      return;
    }
    Pending completion = pending.remove(message.id());
    if (starredResolves.remove(message.id()) && message.result().isObject()) {
      editor.send(message.withResult(star.put(message.result())));
    } else if (completion == null) {
      editor.send(message);
    } else if (message.isError()) {
      completion.ranking().cancel(false);
      editor.send(message);
    } else {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      editor.sendLater(message, () -> rankedOrUnchanged(message, completion, deadline));
    }
  }

  /** Runs outside any turn, on the thread that writes to the editor. */
  private Message rankedOrUnchanged(Message answer, Pending completion, long deadline) {
    try {
      OfferedItems offered = OfferedItems.in(answer.result());
      return completion
          .ranking()
          .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
          .flatMap(ranking -> completion.menu().rewrite(offered, ranking))
          .map(answer::withResult)
          .orElse(answer);
    } catch (TimeoutException e) {
      completion.ranking().cancel(false);
      ranker.tooSlow();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      failed(e.getCause() == null ? e : e.getCause());
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      failed(e);
    }
    return answer;
  }

  private void failed(Throwable cause) {
    log.error("ranking failed", cause);
    editor.tellOnce(
        "failed ranking",
        MessageType.Warning,
        "ranking failed (%s), so a list kept the analyzer's order; the log has the details"
            .formatted(cause.getClass().getSimpleName()));
  }
}
