package dotrank.server.lsp;

import com.google.gson.JsonObject;
import dotrank.bridge.analyzer.NamedInterpreter;
import dotrank.bridge.analyzer.SelectedInterpreters;
import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.python.InstalledPackages;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.bridge.supervisor.SessionLock;
import dotrank.bridge.supervisor.Supervisor;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.runtime.Completion;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.OwnItems;
import dotrank.server.completion.ServerSettings;
import dotrank.server.document.DocumentPosition;
import dotrank.server.document.Documents;
import dotrank.server.document.TypedText;
import dotrank.server.items.EditorProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Routes the messages of an initialized session. Whatever goes wrong in dotrank's own reading of a
 * message, the message still reaches the other side.
 */
final class Session implements Supervisor.Listener {
  private static final Logger log = LoggerFactory.getLogger(Session.class);

  private final LanguageServer.Setup setup;
  private final EditorConnection editor;
  private final SessionLock lock;
  private final Runnable whenStartFails;
  private final boolean wantsStatusChanges;
  private final Supervisor analyzer;
  private final Project project;
  private final LiveSettings settings;
  private final Workspace workspace;
  private final WatcherStandIn watching;
  private final Documents documents;
  private final RankingWorker ranker;
  private final @Nullable LanguageModelWorker languageModel;
  private final EditorProfile profile;
  private final CompletionCache cache = new CompletionCache(System::nanoTime);
  private final CompletionHandler completions;
  private final InlineCompletionHandler lines;
  private final boolean servesLines;
  private final ResolveHandler resolves;
  private final SignatureLookahead signatures;
  private final JsonSlice initializationOptions;
  private final NamedInterpreter named;
  private final ExecutorService statuses =
      Executors.newSingleThreadExecutor(work -> Daemons.unstarted("status", work));
  private Optional<RequestId> pendingInitialize;

  Session(
      LanguageServer.Setup setup,
      Message initialize,
      EditorConnection editor,
      SessionLock lock,
      Runnable whenStartFails) {
    this.setup = setup;
    this.editor = editor;
    this.lock = lock;
    this.whenStartFails = whenStartFails;
    this.wantsStatusChanges =
        initialize.params().get("capabilities", "experimental", "dotrankStatus").isTrue();
    this.pendingInitialize = Optional.of(initialize.id());
    this.project = setup.project().get();
    this.settings = new LiveSettings(editor, setup.flags(), initialize.params());
    this.workspace =
        new Workspace(
            project, new IndexProgress(editor, project, initialize.params()), initialize.params());
    this.watching =
        new WatcherStandIn(
            setup,
            initialize.params(),
            () -> workspace.folders().paths(),
            lock,
            this::changedOnDisk);
    this.analyzer =
        new Supervisor(
            setup.analyzer(),
            setup.python(),
            watching.announceIn(forAnalyzer(initialize)),
            lock,
            this);
    this.documents = new Documents(workspace);
    this.ranker = new RankingWorker(editor, project, setup.model());
    this.languageModel =
        setup.languageModel().isEmpty()
            ? null
            : new LanguageModelWorker(
                setup.languageModel().get(),
                ranker.loaded(),
                problem -> editor.tell(MessageType.Warning, problem));
    this.profile = EditorProfile.of(initialize.params());
    this.completions = new CompletionHandler(editor, ranker, cache);
    this.lines = new InlineCompletionHandler(editor, ranker, project, languageModel);
    this.servesLines =
        InlineCompletionHandler.isAnnouncedIn(initialize.params())
            && setup.flags().completesLines();
    this.resolves = new ResolveHandler(profile);
    this.signatures = new SignatureLookahead(analyzer::send);
    this.initializationOptions = initialize.params().get("initializationOptions");
    this.named = new NamedInterpreter(setup.analyzer(), initializationOptions);
  }

  /** The analyzer goes first, because the editor is waiting for its answer. */
  void start() {
    analyzer.start();
    project.whenTooLarge(
        notice -> editor.tell(MessageType.Warning, notice + "; leave some out with `exclude`"));
    var unused = ranker.loaded().thenRun(() -> lock.take(this::stateChanged));
    ranker.startLoading();
    if (languageModel != null) {
      languageModel.start();
    }
  }

  void fromEditor(Message message) {
    if (lines.takes(message)) {
      return;
    }
    completions.follow(message);
    if (named.fromEditor(message)) {
      findPackages();
    }
    if (message.isResponse()) {
      if (!editor.handleResponse(message)) {
        analyzer.send(message);
      }
    } else if (message.isRequest()) {
      request(message);
    } else {
      try {
        follow(message);
      } catch (RuntimeException e) {
        logUnreadable(message, e);
      }
      analyzer.send(message);
      documents.editedAt().filter(Session::startsArgument).ifPresent(this::askForSignature);
    }
    watching.follow(message);
  }

  /** Blocks, so it must not be called with the session's lock held. */
  void stop() {
    CompletableFuture.runAsync(() -> {}, statuses).join(); // Those that were asked for go out.
    lines.stop();
    project.close();
    analyzer.stop();
    if (languageModel != null) {
      languageModel.stop();
    }
    completions.flush();
    ranker.stop();
  }

  @Override
  public void deliver(Message received) {
    Message message = received;
    if (signatures.takes(message)) {
      return;
    }
    if (message.isResponse() && pendingInitialize.filter(message.id()::equals).isPresent()) {
      pendingInitialize = Optional.empty();
      documents.setEncoding(PositionEncoding.agreedIn(message.result()));
      signatures.initialized(message.result());
      applySettings(); // Indexing any sooner would slow the analyzer's start.
      message =
          settings.current().guessesWords() ? completions.withQuoteTriggers(message) : message;
      message = servesLines ? InlineCompletionHandler.announcedIn(message) : message;
    }
    named.fromAnalyzer(message);
    RequestId id = message.id();
    watching
        .forEditor(message)
        .ifPresentOrElse(
            rest -> completions.deliver(resolves.forEditor(rest)),
            () -> analyzer.send(Message.response(id, Message.NULL)));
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
    cache.clear(); // They are wanted for a new process, which cannot resolve the old one's items.
    return documents.didOpenNotifications();
  }

  /** No notification may precede the answer to {@code initialize}, and one always follows it. */
  @Override
  public void stateChanged() {
    if (wantsStatusChanges && pendingInitialize.isEmpty()) {
      editor.send(Message.notification("dotrank/statusChanged", JsonSlice.MISSING));
    }
  }

  @Override
  public void failedToStart() {
    whenStartFails.run();
  }

  @Override
  public void awaitRoom() {
    editor.awaitRoom();
  }

  private void changedOnDisk(Message changes) {
    completions.follow(changes);
    workspace.follow(changes);
    analyzer.send(changes);
  }

  private void request(Message request) {
    switch (request.method()) {
      case "dotrank/status" -> answerWithStatus(request.id());
      case "textDocument/completion" -> complete(request);
      case InlineCompletionHandler.METHOD -> completeLine(request);
      case "completionItem/resolve" -> {
        if (OwnItems.isOwn(request.params())) {
          editor.send(Message.response(request.id(), request.params()));
        } else {
          analyzer.send(resolves.forAnalyzer(request));
        }
      }
      default -> analyzer.send(request);
    }
  }

  private void complete(Message request) {
    try {
      var params = request.params().as(CompletionParams.class);
      Optional<DocumentPosition> found =
          documents.cursorAt(params.getTextDocument().getUri(), params.getPosition());
      if (found.isPresent() && found.get().document().isPython()) {
        complete(request, found.get());
        return;
      }
    } catch (RuntimeException e) {
      logUnreadable(request, e);
    }
    cache.clear();
    analyzer.send(request);
  }

  /** Starts the ranking, and sends the request on unless it has been answered. */
  private void complete(Message request, DocumentPosition cursor) {
    var menu = new MenuWriter(settings.current(), profile, setup.analyzer().completeMembersBelow());
    Advice advice =
        languageModel == null
            ? Advice.NONE
            : typedText(cursor).map(languageModel::ask).orElse(Advice.NONE);
    Message forwarded = withAnalyzersColumn(request, cursor);
    Supplier<Parameters> parameters = signatures.at(cursor);
    if (!completions.start(
        request, cursor, placeInProject(cursor), menu, advice, parameters, documents.encoding())) {
      signatures.giveWay();
      analyzer.send(forwarded);
    }
    askForSignature(cursor);
  }

  private void completeLine(Message request) {
    try {
      DocumentPosition cursor =
          documents
              .cursorAt(
                  request.params().get("textDocument", "uri").stringOr(""),
                  request.params().get("position").as(Position.class))
              .filter(this::completesLineAt)
              .orElse(null);
      if (cursor != null) {
        lines.start(
            new InlineCompletionHandler.Request(
                request,
                cursor,
                fileOfLine(cursor),
                () -> completions.menuBefore(cursor),
                documents.encoding()));
        return;
      }
    } catch (RuntimeException e) {
      logUnreadable(request, e);
    }
    lines.answerWithNothing(request);
  }

  private boolean completesLines() {
    return servesLines && settings.current().completesLines();
  }

  private boolean completesLineAt(DocumentPosition cursor) {
    return completesLines()
        && cursor.document().isPython()
        && !cursor.document().isForeignCell()
        && cursor.codeLength() <= RankingWorker.MAX_CODE_LENGTH;
  }

  private Path fileOfLine(DocumentPosition cursor) {
    return placeInProject(cursor).orElse(Path.of("untitled"));
  }

  /** Whether the edit that led here typed a bracket or a comma. */
  private static boolean startsArgument(DocumentPosition cursor) {
    String typed =
        cursor.document().text().between(Math.max(0, cursor.offset() - 1), cursor.offset());
    return cursor.document().isPython() && (typed.equals("(") || typed.equals(","));
  }

  private void askForSignature(DocumentPosition cursor) {
    if (ranker.ranks(Completion.Kind.STRING, settings.current())) {
      PositionEncoding counted = setup.analyzer().completionEncoding(documents.encoding());
      signatures.ask(cursor, cursor.document().text().positionOf(cursor.offset(), counted));
    }
  }

  /** The request with its column counted as the analyzer counts, if that is not as agreed. */
  private Message withAnalyzersColumn(Message request, DocumentPosition cursor) {
    Text text = cursor.document().text();
    PositionEncoding agreed = documents.encoding();
    Position counted =
        text.positionOf(cursor.offset(), setup.analyzer().completionEncoding(agreed));
    return counted.equals(text.positionOf(cursor.offset(), agreed))
        ? request
        : request.withParams(request.params().with("position", JsonSlice.of(counted)));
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
    documents
        .typedAt()
        .filter(cursor -> cursor.document().isPython())
        .ifPresent(
            cursor -> completions.expect(cursor, placeInProject(cursor), settings.current()));
    if (languageModel != null) {
      documents.editedAt().flatMap(Session::typedText).ifPresent(languageModel::readAhead);
    }
    documents
        .editedAt()
        .filter(this::completesLineAt)
        .ifPresent(cursor -> lines.edited(cursor, fileOfLine(cursor)));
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

  private static Optional<TypedText> typedText(DocumentPosition cursor) {
    return cursor.document().isPython() && cursor.codeLength() <= RankingWorker.MAX_CODE_LENGTH
        ? Optional.of(TypedText.of(cursor.code(), cursor.offsetInCode()))
        : Optional.empty();
  }

  private void applySettings() {
    workspace.index(settings.current().excludedGlobs());
    findPackages();
  }

  private void findPackages() {
    Optional<Path> root = workspace.folders().first();
    Optional<Path> python =
        setup.python().or(() -> SelectedInterpreters.of(root, initializationOptions));
    project.setInstalled(new InstalledPackages(python, named.of(root), root));
  }

  /** On a thread of its own, since the project may first have to read edited buffers. */
  private void answerWithStatus(RequestId id) {
    statuses.execute(
        () -> {
          try {
            // Ready first, so that the count which goes with it is complete.
            boolean indexed = project.ready();
            int files = project.indexedFiles();
            lock.take(() -> editor.send(Message.response(id, status(indexed, files))));
          } catch (RuntimeException e) {
            log.error("the project index failed", e);
            editor.send(
                Message.errorResponse(id, ResponseErrorCode.InternalError, "the index failed"));
          }
        });
  }

  private JsonSlice status(boolean indexed, int files) {
    Optional<String> model = ranker.modelName();
    var status = new JsonObject();
    status.addProperty("ready", model.isPresent() && indexed);
    status.addProperty("analyzer", setup.analyzer().name());
    status.addProperty("analyzerState", analyzer.state().name().toLowerCase(Locale.ROOT));
    status.addProperty("model", model.orElse(null));
    status.addProperty("indexedFiles", files);
    status.addProperty(
        "lines", completesLines() && ranker.model().filter(Model::completesLines).isPresent());
    if (languageModel != null) {
      status.add("languageModel", languageModel.status());
    }
    return JsonSlice.of(status);
  }

  /** Only the exception's class is logged, since its text may quote the document. */
  private static void logUnreadable(Message message, RuntimeException e) {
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
