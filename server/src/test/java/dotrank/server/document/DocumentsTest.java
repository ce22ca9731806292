package dotrank.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class DocumentsTest implements Documents.Observer {
  private final List<String> closed = new ArrayList<>();
  private final Map<Path, List<String>> notebooks = new HashMap<>();
  private final Documents documents = new Documents(this);

  @BeforeEach
  void openNotebook() {
    follow(
        "notebookDocument/didOpen",
        """
        {notebookDocument: {uri: 'file:///n.ipynb', notebookType: 'jupyter', version: 1, cells: [
           {kind: 2, document: 'cell:a'}, {kind: 1, document: 'cell:b'},
           {kind: 2, document: 'cell:c'}, {kind: 2, document: 'cell:d'}]},
         cellTextDocuments: [
           {uri: 'cell:a', languageId: 'python', version: 1, text: 'first'},
           {uri: 'cell:b', languageId: 'markdown', version: 1, text: 'prose'},
           {uri: 'cell:c', languageId: 'python', version: 1, text: 'x.y'},
           {uri: 'cell:d', languageId: 'python', version: 1, text: 'last'}]}
        """);
  }

  @Test
  void aCellFollowsTheCodeCellsAboveIt() {
    DocumentPosition cursor = cursorIn(documents);

    assertThat(cursor.code()).isEqualTo("first\nx.y");
    assertThat(cursor.code().substring(cursor.offsetInCode())).isEqualTo("y");
    assertThat(cursor.file()).contains(Path.of("/n.ipynb"));
  }

  @Test
  void cellsComeAndGoAndAReopenedNotebookIsTheSame() {
    follow(
        "notebookDocument/didChange",
        """
        {notebookDocument: {uri: 'file:///n.ipynb', version: 2}, change: {cells: {structure: {
           array: {start: 0, deleteCount: 1, cells: [{kind: 2, document: 'cell:e'}]},
           didOpen: [{uri: 'cell:e', languageId: 'python', version: 1, text: 'new'}],
           didClose: [{uri: 'cell:a'}]}}}}
        """);
    var successor = new Documents(this);
    documents.didOpenNotifications().forEach(successor::follow);

    assertThat(cursorIn(documents).code()).isEqualTo("new\nx.y");
    assertThat(documents.didOpenNotifications())
        .extracting(Message::method)
        .containsExactly("notebookDocument/didOpen");
    assertThat(notebooks).isEqualTo(Map.of(Path.of("/n.ipynb"), List.of("new", "x.y", "last")));
    assertThat(cursorIn(successor).code()).isEqualTo("new\nx.y");
  }

  @Test
  void onlyTheDocumentsThatWereUsedLastKeepTheirParse() {
    for (int i = 0; i < 10; i++) {
      follow(
          "textDocument/didOpen",
          "{textDocument: {uri: 'file:///%d.py', languageId: 'python', version: 1, text: 'x.'}}"
              .formatted(i));
    }
    assertThat(documents.get("file:///0.py").orElseThrow().kept()).isEmpty();

    Document asked =
        documents.cursorAt("file:///0.py", new Position(0, 2)).orElseThrow().document();
    follow(
        "textDocument/didChange",
        "{textDocument: {uri: 'file:///1.py', version: 2}, contentChanges: [{text: 'x.y'}]}");

    assertThat(asked.source().dotAt(2)).isPresent();
    assertThat(documents.get("file:///0.py").orElseThrow().source()).isSameAs(asked.source());
    assertThat(documents.get("file:///1.py").orElseThrow().source().text()).isEqualTo("x.y");
    assertThat(documents.get("file:///6.py").orElseThrow().kept()).isEmpty();
  }

  @Test
  void aTypedLetterOrDotIsWhereARequestIsExpected() {
    String change = "{textDocument: {uri: 'cell:c', version: 2}, contentChanges: [{text: '%s'}]}";

    follow("textDocument/didChange", change.formatted("x.yz"));
    assertThat(documents.typedAt()).isEqualTo(documents.cursorAt("cell:c", new Position(0, 4)));
    follow("textDocument/didSave", "{}");
    assertThat(documents.typedAt()).isEmpty();
    for (String text : List.of("x.y", "x.y ", "x.y and z")) {
      follow("textDocument/didChange", change.formatted(text));
      assertThat(documents.typedAt()).isEmpty();
    }
  }

  @Test
  void closingANotebookClosesItsCells() {
    follow("notebookDocument/didClose", "{notebookDocument: {uri: 'file:///n.ipynb'}}");

    assertThat(notebooks).isEmpty();
    assertThat(closed).containsExactly("cell:a", "cell:b", "cell:c", "cell:d");
    assertThat(documents.didOpenNotifications()).isEmpty();
  }

  @Override
  public void edited(Document document) {}

  @Override
  public void closed(Document document) {
    closed.add(document.uri());
  }

  @Override
  public void editedNotebook(Path file, List<Document> cells) {
    notebooks.put(file, cells.stream().map(cell -> cell.text().content()).toList());
  }

  @Override
  public void closedNotebook(Path file) {
    notebooks.remove(file);
  }

  private void follow(String method, String params) {
    documents.follow(Message.notification(method, JsonSlice.of(JsonParser.parseString(params))));
  }

  private static DocumentPosition cursorIn(Documents open) {
    return open.cursorAt("cell:c", new Position(0, 2)).orElseThrow();
  }
}
