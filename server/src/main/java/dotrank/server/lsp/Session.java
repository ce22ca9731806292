package dotrank.server.lsp;

import com.google.gson.JsonObject;
import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.RequestId;
import dotrank.bridge.supervisor.SessionLock;
import dotrank.bridge.supervisor.Supervisor;
import dotrank.runtime.Project;
import dotrank.server.completion.Menu;
import dotrank.server.completion.ServerSettings;
import dotrank.server.completion.Star;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Routes the messages of an initialized session. Whatever goes wrong in dotrank's own reading of a
 * message, the message still reaches the other side.
 */
final class Session implements Supervisor.Listener {
  private static final Logger log = LoggerFactory.getLogger(Session.class);

  private final LanguageServer.Setup setup;
  private final Editor editor;
  private final Runnable whenStartFails;
  private final Supervisor analyzer;
  private final Project project;
  private final LiveSettings settings;
  private final Workspace workspace;
  private final Documents documents;
  private final Ranker ranker;
  private final Completions completions;
  private Optional<RequestId> openInitialize;

  Session(
      LanguageServer.Setup setup,
      Message initialize,
      Editor editor,
      SessionLock turns,
      Runnable whenStartFails) {
    this.setup = setup;
    this.editor = editor;
    this.whenStartFails = whenStartFails;
    this.openInitialize = Optional.of(initialize.id());
    this.analyzer =
        new Supervisor(setup.analyzer(), setup.python(), forAnalyzer(initialize), turns, this);
    this.project = Project.start();
    this.settings = new LiveSettings(editor, setup.flags(), initialize.params());
    this.workspace =
        new Workspace(
            project, new IndexProgress(editor, project, initialize.params()), initialize.params());
    this.documents = new Documents(workspace);
    this.ranker = new Ranker(editor, project);
    this.completions =
        new Completions(setup.analyzer(), editor, ranker, Star.suiting(initialize.params()));
  }

  /** The analyzer goes first, because the editor is waiting for its answer. */
  void start() {
    analyzer.start();
    ranker.load(setup.model());
  }

  void fromEditor(Message message) {
    if (message.isResponse()) {
      if (!editor.takeAnswer(message)) {
        analyzer.send(message);
      }
    } else if (message.isRequest()) {
      request(message);
    } else {
      try {
        follow(message);
      } catch (RuntimeException e) {
        unreadable(message, e);
      }
      analyzer.send(message);
    }
  }

  /** Blocks, so it must not be called in a turn. */
  void stop() {
    project.close();
    analyzer.stop();
    editor.flush();
    ranker.stop();
  }

  @Override
  public void deliver(Message message) {
    if (message.isResponse() && openInitialize.filter(message.id()::equals).isPresent()) {
      openInitialize = Optional.empty();
      documents.setEncoding(PositionEncoding.agreedIn(message.result()));
      applySettings(); // Indexing any sooner would slow the analyzer's start.
    }
    completions.deliver(message);
  }

  @Override
  public void tell(MessageType type, String text) {
    editor.tell(type, text);
  }

  @Override
  public void tellOnce(String topic, MessageType type, String text) {
    editor.tellOnce(topic, type, text);
  }

  @Override
  public List<Message> openDocuments() {
    return documents.reopening();
  }

  @Override
  public void failedToStart() {
    whenStartFails.run();
  }

  @Override
  public void awaitRoom() {
    editor.awaitRoom();
  }

  private void request(Message request) {
    switch (request.method()) {
      case "dotrank/status" -> editor.sendLater(request, () -> answerWithStatus(request.id()));
      case "textDocument/completion" -> analyzer.send(complete(request));
      case "completionItem/resolve" -> {
        if (Menu.isGuess(request.params())) {
          editor.send(Message.response(request.id(), request.params()));
        } else {
          analyzer.send(completions.unstarred(request));
        }
      }
      default -> analyzer.send(request);
    }
  }

  /** Sets the ranking going, and returns the request for the analyzer. */
  private Message complete(Message request) {
    try {
      var params = request.params().as(CompletionParams.class);
      Optional<DocumentPosition> cursor =
          documents
              .cursorAt(params.getTextDocument().getUri(), params.getPosition())
              .filter(found -> found.document().isPython());
      if (cursor.isPresent()) {
        completions.expect(request, cursor.get(), placeInProject(cursor.get()), settings.current());
        return completions.corrected(request, cursor.get(), documents.encoding());
      }
    } catch (RuntimeException e) {
      unreadable(request, e);
    }
    return request;
  }

  /** A buffer that has no file yet counts as a new file at the top of the project. */
  private Optional<Path> placeInProject(DocumentPosition cursor) {
    return cursor
        .file()
        .or(() -> workspace.folders().first().map(root -> root.resolve("untitled")));
  }

  private void follow(Message notification) {
    documents.follow(notification);
    workspace.follow(notification);
    if (notification.method().equals("textDocument/didOpen")) {
      notification
          .params()
          .get("textDocument", "uri")
          .string()
          .flatMap(documents::get)
          .ifPresent(ranker::readAhead);
    }
    if (notification.method().equals("initialized")
        || notification.method().equals("workspace/didChangeConfiguration")) {
      settings.refresh(notification.params().get("settings"), this::applySettings);
    }
  }

  private void applySettings() {
    workspace.index(settings.current().excludedGlobs());
  }

  /** Not in a turn: the project may first have to read edited buffers. */
  private Message answerWithStatus(RequestId id) {
    try {
      return Message.response(id, status());
    } catch (RuntimeException e) {
      log.error("the project index failed", e);
      return Message.errorResponse(id, ResponseErrorCode.InternalError, "the index failed");
    }
  }

  private JsonSlice status() {
    Optional<String> model = ranker.modelName();
    var status = new JsonObject();
    status.addProperty("ready", model.isPresent() && project.ready());
    status.addProperty("analyzer", setup.analyzer().name());
    status.addProperty("model", model.orElse(null));
    status.addProperty("indexedFiles", project.indexedFiles());
    return JsonSlice.of(status);
  }

  /** Only the exception's class is logged, since its text may quote the document. */
  private static void unreadable(Message message, RuntimeException e) {
    log.warn("passed on {} without understanding it ({})", message, e.getClass().getSimpleName());
    log.debug("the cause", e);
  }

  /** Some analyzers warn of initialization options that they do not know. */
  private static Message forAnalyzer(Message initialize) {
    JsonSlice params = initialize.params();
    return params.get("initializationOptions", ServerSettings.SECTION).isMissing()
        ? initialize
        : initialize.withParams(
            params.with(
                List.of("initializationOptions", ServerSettings.SECTION), JsonSlice.MISSING));
  }
}
