package dotrank.server.document;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.text.FileUris;
import dotrank.bridge.text.PositionEncoding;
import dotrank.runtime.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.lsp4j.DidChangeNotebookDocumentParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenNotebookDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.NotebookDocumentChangeEventCellStructure;
import org.eclipse.lsp4j.NotebookDocumentChangeEventCells;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.jspecify.annotations.Nullable;

/** dotrank's copy of the documents and notebooks that the editor has open. */
public final class Documents {
  /** Hears of every new snapshot. */
  public interface Observer {
    void edited(Document document);

    void closed(Document document);

    /** A notebook is open, with these Python cells. */
    void editedNotebook(Path file, List<Document> cells);

    void closedNotebook(Path file);
  }

  /** A parsed document takes many times the memory of its text. Few are typed in by turns. */
  private static final int MOST_PARSED = 4;

  private final Observer observer;
  private final Map<String, Document> documents = new LinkedHashMap<>();

  /** The URIs of the documents that are not at rest, the one that was used last at the end. */
  private final Set<String> inUse = new LinkedHashSet<>();

  private final Map<String, Notebook> notebooks = new LinkedHashMap<>();

  /** By URI, for the cells that have not changed since they were last above the cursor. */
  private final Map<String, String> codeOfCells = new HashMap<>();

  private PositionEncoding encoding = PositionEncoding.UTF_16;
  private @Nullable Document lastChanged;

  public Documents(Observer observer) {
    this.observer = observer;
  }

  public PositionEncoding encoding() {
    return encoding;
  }

  public void setEncoding(PositionEncoding agreed) {
    encoding = agreed;
  }

  /** Applies a message if it is about a document. If it is malformed, this throws. */
  public void follow(Message message) {
    JsonSlice params = message.params();
    lastChanged = null;
    switch (message.method()) {
      case "textDocument/didOpen" ->
          open(params.as(DidOpenTextDocumentParams.class).getTextDocument());
      case "textDocument/didChange" -> {
        var change = params.as(DidChangeTextDocumentParams.class);
        change(change.getTextDocument(), change.getContentChanges());
      }
      case "textDocument/didClose" ->
          params.get("textDocument", "uri").string().ifPresent(this::close);
      case "notebookDocument/didOpen" ->
          openNotebook(params.as(DidOpenNotebookDocumentParams.class));
      case "notebookDocument/didChange" ->
          changeNotebook(params.as(DidChangeNotebookDocumentParams.class));
      case "notebookDocument/didClose" ->
          params
              .get("notebookDocument", "uri")
              .string()
              .map(notebooks::remove)
              .ifPresent(this::closeNotebook);
      default -> {}
    }
  }

  public Optional<Document> get(String uri) {
    return Optional.ofNullable(documents.get(uri));
  }

  public Optional<DocumentPosition> cursorAt(String uri, Position position) {
    Document document = documents.get(uri);
    return document == null
        ? Optional.empty()
        : Optional.of(cursorAt(use(document), document.text().offsetOf(position, encoding)));
  }

  /** Where the message last followed has typed a dot or a letter, if it has. */
  public Optional<DocumentPosition> typedAt() {
    return inLastChanged(Document::typedUpTo);
  }

  /** Where the message last followed has made any edit, if it has. */
  public Optional<DocumentPosition> editedAt() {
    return inLastChanged(Document::editedUpTo);
  }

  private Optional<DocumentPosition> inLastChanged(Function<Document, OptionalInt> offset) {
    Document document = lastChanged;
    return document == null || offset.apply(document).isEmpty()
        ? Optional.empty()
        : Optional.of(cursorAt(document, offset.apply(document).getAsInt()));
  }

  private DocumentPosition cursorAt(Document document, int offset) {
    String uri = document.uri();
    for (Notebook notebook : notebooks.values()) {
      if (notebook.cellUris().contains(uri)) {
        List<String> above =
            lookUp(notebook.codeCellsBefore(uri)).stream()
                .filter(Document::isPython)
                .map(this::codeOf)
                .toList();
        return new DocumentPosition(
            document, offset, above, FileUris.toPath(notebook.state().getUri()));
      }
    }
    return new DocumentPosition(document, offset, List.of(), document.file());
  }

  private String codeOf(Document cell) {
    return codeOfCells.computeIfAbsent(
        cell.uri(), uri -> Source.ofCells(List.of(cell.text().content())).text());
  }

  /** The notifications that open everything as it is now. */
  public List<Message> didOpenNotifications() {
    List<Message> messages = new ArrayList<>();
    Map<String, Document> loose = new LinkedHashMap<>(documents);
    for (Notebook notebook : notebooks.values()) {
      List<TextDocumentItem> cells =
          lookUp(notebook.cellUris()).stream().map(Document::toItem).toList();
      var params = new DidOpenNotebookDocumentParams(notebook.state(), cells);
      messages.add(Message.notification("notebookDocument/didOpen", JsonSlice.of(params)));
      notebook.cellUris().forEach(loose::remove);
    }
    for (Document document : loose.values()) {
      var params = new DidOpenTextDocumentParams(document.toItem());
      messages.add(Message.notification("textDocument/didOpen", JsonSlice.of(params)));
    }
    return messages;
  }

  private void open(TextDocumentItem item) {
    store(Document.of(item));
  }

  private void change(
      VersionedTextDocumentIdentifier id, List<TextDocumentContentChangeEvent> changes) {
    Document document = documents.get(id.getUri());
    if (document != null) {
      int version = Objects.requireNonNullElse(id.getVersion(), document.version());
      lastChanged = document.changed(version, changes, encoding);
      store(lastChanged);
    }
  }

  private void store(Document document) {
    codeOfCells.remove(document.uri());
    observer.edited(use(document));
  }

  /** Keeps it with its parse, and lets the one rest that has not been used for longest. */
  private Document use(Document document) {
    Document used = document.inUse();
    documents.put(used.uri(), used);
    inUse.remove(used.uri());
    inUse.add(used.uri());
    if (inUse.size() > MOST_PARSED) {
      String oldest = inUse.iterator().next();
      inUse.remove(oldest);
      documents.computeIfPresent(oldest, (uri, resting) -> resting.atRest());
    }
    return used;
  }

  private void close(String uri) {
    inUse.remove(uri);
    codeOfCells.remove(uri);
    Optional.ofNullable(documents.remove(uri)).ifPresent(observer::closed);
  }

  private void openNotebook(DidOpenNotebookDocumentParams params) {
    Notebook notebook = new Notebook(params.getNotebookDocument());
    notebooks.put(params.getNotebookDocument().getUri(), notebook);
    params.getCellTextDocuments().forEach(this::open);
    report(notebook);
  }

  private void closeNotebook(Notebook notebook) {
    notebook.cellUris().forEach(this::close);
    FileUris.toPath(notebook.state().getUri()).ifPresent(observer::closedNotebook);
  }

  private void report(Notebook notebook) {
    List<Document> cells =
        lookUp(notebook.codeCells()).stream().filter(Document::isPython).toList();
    FileUris.toPath(notebook.state().getUri())
        .ifPresent(file -> observer.editedNotebook(file, cells));
  }

  private void changeNotebook(DidChangeNotebookDocumentParams params) {
    Notebook notebook = notebooks.get(params.getNotebookDocument().getUri());
    if (notebook == null) {
      return;
    }
    notebook.state().setVersion(params.getNotebookDocument().getVersion());
    if (params.getChange().getMetadata() != null) {
      notebook.state().setMetadata(params.getChange().getMetadata());
    }
    NotebookDocumentChangeEventCells cells = params.getChange().getCells();
    if (cells == null) {
      return;
    }
    NotebookDocumentChangeEventCellStructure structure = cells.getStructure();
    if (structure != null) {
      notebook.splice(structure.getArray());
      orNone(structure.getDidClose()).forEach(cell -> close(cell.getUri()));
      orNone(structure.getDidOpen()).forEach(this::open);
    }
    orNone(cells.getData()).forEach(notebook::update);
    orNone(cells.getTextContent()).forEach(cell -> change(cell.getDocument(), cell.getChanges()));
    report(notebook);
  }

  private List<Document> lookUp(List<String> uris) {
    return uris.stream().map(documents::get).filter(Objects::nonNull).toList();
  }

  private static <T> List<T> orNone(@Nullable List<T> list) {
    return list == null ? List.of() : list;
  }
}
