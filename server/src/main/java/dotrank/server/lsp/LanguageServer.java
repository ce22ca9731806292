package dotrank.server.lsp;

import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.InvalidRequest;
import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.ParseError;
import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.RequestFailed;
import static org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode.ServerNotInitialized;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Frame;
import dotrank.bridge.rpc.FrameReader;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.Outbox;
import dotrank.bridge.rpc.RequestId;
import dotrank.bridge.supervisor.SessionLock;
import dotrank.runtime.Project;
import dotrank.server.completion.ModelSource;
import dotrank.server.completion.ServerSettings;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of a connection to an editor, from its first byte to the exit status. */
public final class LanguageServer {
  private static final Logger log = LoggerFactory.getLogger(LanguageServer.class);

  /**
   * How long {@link #refuse} waits for an editor, which writes at once if it is there. Not tuned.
   */
  private static final int REFUSAL_SECONDS = 3;

  /** What the command line has chosen. */
  public record Setup(
      Analyzer analyzer,
      Optional<Path> python,
      ModelSource model,
      Optional<LanguageModelSetup> languageModel,
      Supplier<Project> project,
      ServerSettings flags) {}

  private final Setup setup;
  private final EditorConnection editor;
  private final SessionLock lock = new SessionLock();
  private final IdleCollector idleCollector = IdleCollector.ofThisProcess();
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private volatile @Nullable Session session;
  private volatile boolean shutDown;
  private boolean inStrayText;

  private LanguageServer(Setup setup, OutputStream out) {
    this.setup = setup;
    this.editor = new EditorConnection(Outbox.open("to-editor", out, this::exit));
  }

  /** Serves one editor until it exits or is gone, and returns the exit status. */
  public static int serve(Setup setup, InputStream in, OutputStream out) {
    var server = new LanguageServer(setup, out);
    Daemons.start("from-editor", () -> server.read(new FrameReader(in)));
    int status = server.exitStatus.join();
    server.lock.take(() -> log.debug("exiting with status {}", status));
    Optional.ofNullable(server.session).ifPresent(Session::stop);
    server.editor.flush();
    return status;
  }

  /**
   * Tells an editor, if one is there, why there will be no server. Users rarely see a server's
   * standard error, but they do see the answer to {@code initialize}.
   */
  public static void refuse(String reason, InputStream in, OutputStream out) {
    var first = new CompletableFuture<Frame>();
    Daemons.start("from-editor", () -> first.complete(new FrameReader(in).read()));
    Frame frame =
        first.completeOnTimeout(new Frame.End(), REFUSAL_SECONDS, TimeUnit.SECONDS).join();
    if (frame instanceof Frame.Intact intact && intact.message().isRequest()) {
      var editor = new EditorConnection(Outbox.open("to-editor", out, () -> {}));
      editor.send(Message.show(MessageType.Error, reason));
      editor.send(Message.errorResponse(intact.message().id(), RequestFailed, reason));
      editor.flush();
    }
  }

  private void read(FrameReader frames) {
    try {
      while (!exitStatus.isDone()) {
        Frame frame = frames.read();
        lock.take(() -> handle(frame));
        idleCollector.noteUse();
        editor.awaitRoom();
      }
    } finally {
      exit();
    }
  }

  private void handle(Frame frame) {
    if (frame instanceof Frame.End || exitStatus.isDone()) {
      exit();
    } else if (frame instanceof Frame.Intact intact) {
      handle(intact.message());
    } else if (frame instanceof Frame.Refused refused) {
      refuse(refused);
    } else if (!inStrayText) {
      fail(RequestId.UNKNOWN, ParseError, "expected a Content-Length header");
    }
    inStrayText = frame instanceof Frame.Stray;
  }

  private void handle(Message message) {
    log.debug("from the editor: {}", message);
    Session current = session;
    if (message.method().equals("exit")) {
      exit();
    } else if (current == null) {
      beforeInitialize(message);
    } else if (shutDown && message.isRequest()) {
      fail(message.id(), InvalidRequest, "the server has been shut down");
    } else {
      shutDown |= message.method().equals("shutdown");
      current.fromEditor(message);
    }
  }

  /** The protocol has notifications dropped at this stage. */
  private void beforeInitialize(Message message) {
    if (message.isRequest() && message.method().equals("initialize")) {
      var opened = new Session(setup, message, editor, lock, () -> exitStatus.complete(1));
      session = opened;
      opened.start();
      message.params().get("processId").integer().ifPresent(this::exitWith);
    } else if (message.isRequest()) {
      fail(message.id(), ServerNotInitialized, "the first request must be initialize");
    }
  }

  private void refuse(Frame.Refused refused) {
    String problem = "the editor sent " + refused.reason();
    // Without a method it may be a response, whose id is not the editor's to wait on.
    fail(refused.method().isEmpty() ? RequestId.UNKNOWN : refused.id(), refused.code(), problem);
    editor.tellOnce("refused input", MessageType.Warning, problem + ", which was dropped");
  }

  private void fail(RequestId id, ResponseErrorCode code, String reason) {
    editor.send(Message.errorResponse(id, code, reason));
  }

  /** An editor outside dotrank's container has an id that names no process here. */
  @SuppressWarnings("FutureReturnValueIgnored") // exit() cannot fail.
  private void exitWith(int editorProcessId) {
    ProcessHandle.of(editorProcessId)
        .filter(process -> editorProcessId > 0)
        .ifPresent(process -> process.onExit().thenRun(this::exit));
  }

  private void exit() {
    exitStatus.complete(shutDown ? 0 : 1);
  }
}
