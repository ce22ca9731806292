package dotrank.bridge.client;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.items.Member;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.DiagnosticCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;

/** Asks an analyzer for completions as an editor would. For use by one thread. */
public final class CompletionClient implements AutoCloseable {
  private final BlockingConnection connection;
  private final Analyzer analyzer;
  private final PositionEncoding encoding;
  private final boolean helpsWithSignatures;
  private final Map<String, Text> shown = new HashMap<>();
  private int version;

  private CompletionClient(
      BlockingConnection connection, Analyzer analyzer, JsonSlice initializeResult) {
    this.analyzer = analyzer;
    this.connection = connection;
    this.encoding = analyzer.completionEncoding(PositionEncoding.agreedIn(initializeResult));
    this.helpsWithSignatures = Parameters.areProvided(initializeResult);
  }

  /** Starts and initializes the analyzer for a project, with its background checking off. */
  public static CompletionClient start(Analyzer analyzer, Path root, Optional<Path> python)
      throws AnalyzerException {
    JsonSlice params =
        JsonSlice.of(initializeParams(root))
            .with("initializationOptions", analyzer.optionsWithoutDiagnostics());
    var connection = BlockingConnection.start(analyzer.forBatches(), root, python, params);
    try {
      return new CompletionClient(connection, analyzer, connection.initialize(params));
    } catch (AnalyzerException e) {
      connection.close();
      throw e;
    }
  }

  /** Makes the analyzer see this text in place of the file's. The file need not exist. */
  public void show(Path file, String text) {
    String uri = uriOf(file);
    String plain = analyzer.withPlainLines(text);
    version++;
    if (shown.put(uri, Text.of(text)) == null) {
      connection.tell(
          "textDocument/didOpen",
          new DidOpenTextDocumentParams(new TextDocumentItem(uri, "python", version, plain)));
    } else {
      connection.tell(
          "textDocument/didChange",
          new DidChangeTextDocumentParams(
              new VersionedTextDocumentIdentifier(uri, version),
              List.of(new TextDocumentContentChangeEvent(plain))));
    }
  }

  /** Makes the analyzer see the file on disk again. */
  public void hide(Path file) {
    String uri = uriOf(file);
    if (shown.remove(uri) != null) {
      connection.tell(
          "textDocument/didClose", new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri)));
    }
  }

  /**
   * What the analyzer offers at a cursor, in the order in which an editor would show it.
   *
   * @param offset an index into the text last given to {@link #show}
   * @throws AnalyzerException if it has died, fails or is late; in the last two cases the client
   *     can still be used
   */
  public List<Member> members(Path file, int offset, Duration timeout) throws AnalyzerException {
    return OfferedItems.in(completion(file, offset, timeout)).members();
  }

  /** The answer that {@link #members} reads, as it came. */
  public JsonSlice completion(Path file, int offset, Duration timeout) throws AnalyzerException {
    return askAt("textDocument/completion", file, offset, timeout);
  }

  /** The signatures of the call around a cursor. It is null if the analyzer has none to give. */
  public JsonSlice signatureHelp(Path file, int offset, Duration timeout) throws AnalyzerException {
    return helpsWithSignatures ? askAt(Parameters.METHOD, file, offset, timeout) : Message.NULL;
  }

  private JsonSlice askAt(String method, Path file, int offset, Duration timeout)
      throws AnalyzerException {
    String uri = uriOf(file);
    Text text = shown.get(uri);
    if (text == null) {
      throw new IllegalStateException(file + " has not been shown to the analyzer");
    }
    var params =
        new TextDocumentPositionParams(
            new TextDocumentIdentifier(uri), text.positionOf(offset, encoding));
    return connection.ask(method, params, timeout);
  }

  /** Tells the analyzer of files that were created, changed or deleted. */
  public void changedOnDisk(Map<Path, FileChangeType> changes) {
    List<FileEvent> events =
        changes.entrySet().stream()
            .map(change -> new FileEvent(uriOf(change.getKey()), change.getValue()))
            .toList();
    connection.tell("workspace/didChangeWatchedFiles", new DidChangeWatchedFilesParams(events));
  }

  /** What this client says that it understands, which shapes an analyzer's answers. */
  public static JsonSlice capabilities() {
    return JsonSlice.of(initializeParams(Path.of("")).getCapabilities());
  }

  /** The first thing other than a message that the analyzer printed on its standard output. */
  public Optional<String> strayOutput() {
    return connection.strayOutput();
  }

  @Override
  public void close() {
    connection.close();
  }

  @SuppressWarnings("deprecation") // Jedi and pylsp read rootUri only.
  private static InitializeParams initializeParams(Path root) {
    var workspace = new WorkspaceClientCapabilities();
    workspace.setConfiguration(true);
    workspace.setWorkspaceFolders(true);
    var documents = new TextDocumentClientCapabilities();
    documents.setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(false)));
    // An analyzer that expects its diagnostics to be pulled checks nothing until they are.
    documents.setDiagnostic(new DiagnosticCapabilities(true));

    String uri = uriOf(root).replaceFirst("(?<=[^/])/$", "");
    var params = new InitializeParams();
    params.setProcessId((int) ProcessHandle.current().pid());
    params.setRootUri(uri);
    params.setWorkspaceFolders(List.of(new WorkspaceFolder(uri, "project")));
    params.setCapabilities(new ClientCapabilities(workspace, documents, null));
    return params;
  }

  private static String uriOf(Path path) {
    return path.toAbsolutePath().normalize().toUri().toString();
  }
}
