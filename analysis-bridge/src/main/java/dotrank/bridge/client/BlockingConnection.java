package dotrank.bridge.client;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.analyzer.AnalyzerProcess;
import dotrank.bridge.analyzer.ErrorOutput;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Frame;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Blocking requests to one analyzer process, with dotrank in the part of an unconfigured editor.
 */
final class BlockingConnection implements AnalyzerProcess.Listener {
  // Not tuned. A start may be slow on a busy machine; a shutdown is not worth waiting for.
  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(2);

  /** Analyzers drop a request while they take up their settings. The number is not tuned. */
  private static final int ATTEMPTS = 3;

  private final Analyzer analyzer;
  private final AnalyzerProcess process;
  private final Map<RequestId, CompletableFuture<Message>> awaited = new ConcurrentHashMap<>();
  private volatile @Nullable String exitCause;
  private int lastId;

  private BlockingConnection(Analyzer analyzer, AnalyzerProcess process) {
    this.analyzer = analyzer;
    this.process = process;
  }

  /** Analyzers let their working folder count, so it is the project's, as under an editor. */
  static BlockingConnection start(
      Analyzer analyzer, Path root, Optional<Path> python, JsonSlice initializeParams) {
    var process = new AnalyzerProcess(analyzer, python, initializeParams);
    var connection = new BlockingConnection(analyzer, process);
    process.start(
        Optional.of(root).filter(it -> analyzer.runsInAnyFolder() && Files.isDirectory(it)),
        connection);
    return connection;
  }

  JsonSlice initialize(JsonSlice params) throws AnalyzerException {
    Message request = Message.request(nextId(), "initialize", params);
    JsonSlice result = resultOf(request.method(), exchange(request, START_TIMEOUT));
    process.send(Message.notification("initialized", JsonSlice.EMPTY));
    return result;
  }

  void tell(String method, Object params) {
    process.send(Message.notification(method, JsonSlice.of(params)));
  }

  JsonSlice ask(String method, Object params, Duration timeout) throws AnalyzerException {
    JsonSlice json = JsonSlice.of(params);
    Message answer;
    int attempt = 0;
    do {
      answer = exchange(Message.request(nextId(), method, json), timeout);
    } while (answer.isCancellation() && ++attempt < ATTEMPTS);
    return resultOf(method, answer);
  }

  Optional<String> strayOutput() {
    return process.strayOutput();
  }

  void close() {
    try {
      exchange(Message.request(nextId(), "shutdown", JsonSlice.MISSING), SHUTDOWN_TIMEOUT);
      process.send(Message.notification("exit", JsonSlice.MISSING));
    } catch (AnalyzerException deadOrHung) {
      // Stopping deals with both.
    }
    process.stop();
  }

  @Override
  public void received(Frame frame) {
    if (frame instanceof Frame.Intact intact && intact.message().isRequest()) {
      process.answer(intact.message(), answerTo(intact.message()));
    } else if (frame instanceof Frame.Intact intact && intact.message().isResponse()) {
      deliver(intact.message());
    } else if (frame instanceof Frame.Refused refused && refused.method().isEmpty()) {
      deliver(Message.errorResponse(refused.id(), refused.code(), "it sent " + refused.reason()));
    }
  }

  @Override
  public void ended(String cause) {
    exitCause = cause;
    for (RequestId id : awaited.keySet()) {
      deliver(Message.errorResponse(id, ResponseErrorCode.InternalError, cause));
    }
  }

  private void deliver(Message answer) {
    CompletableFuture<Message> waiting = awaited.get(answer.id());
    if (waiting != null) {
      waiting.complete(answer);
    }
  }

  private static Message answerTo(Message request) {
    if (!request.method().equals("workspace/configuration")) {
      return Message.response(request.id(), Message.NULL);
    }
    List<JsonSlice> unset =
        request.params().get("items").elements().stream().map(item -> Message.NULL).toList();
    return Message.response(request.id(), JsonSlice.arrayOf(unset));
  }

  private Message exchange(Message request, Duration timeout) throws AnalyzerException {
    var answer = new CompletableFuture<Message>();
    awaited.put(request.id(), answer);
    try {
      requireAlive();
      process.send(request);
      return answer.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      process.send(
          Message.notification("$/cancelRequest", JsonSlice.EMPTY.with("id", request.id().json())));
      throw failure(
          "did not answer %s within %d s%s"
              .formatted(request.method(), timeout.toSeconds(), process.strayOutputClause()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AnalyzerException("interrupted while waiting for " + analyzer.name(), e);
    } catch (ExecutionException e) {
      throw new AssertionError("answers are never completed exceptionally", e);
    } finally {
      awaited.remove(request.id());
    }
  }

  private JsonSlice resultOf(String method, Message answer) throws AnalyzerException {
    if (answer.isError()) {
      requireAlive();
      throw failure("failed at " + method + " (" + ErrorOutput.quotable(answer.errorText()) + ")");
    }
    return answer.result();
  }

  private void requireAlive() throws AnalyzerException {
    String cause = exitCause;
    if (cause != null) {
      throw failure(cause);
    }
  }

  private AnalyzerException failure(String what) {
    return new AnalyzerException(analyzer.name() + " " + what + "; " + analyzer.advice());
  }

  private RequestId nextId() {
    return RequestId.of(JsonSlice.of(++lastId));
  }
}
