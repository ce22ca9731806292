package dotrank.server.lsp;

import dotrank.bridge.protocol.FileUris;
import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;

/** An immutable snapshot of an open document. */
record Document(String uri, Optional<Path> file, String languageId, int version, Text text) {
  static Document of(TextDocumentItem item) {
    return new Document(
        item.getUri(),
        FileUris.toPath(item.getUri()),
        Objects.requireNonNullElse(item.getLanguageId(), ""),
        item.getVersion(),
        Text.of(item.getText()));
  }

  Document changed(
      int newVersion, List<TextDocumentContentChangeEvent> changes, PositionEncoding encoding) {
    Text changed = text;
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      if (range == null) {
        changed = Text.of(change.getText());
      } else {
        int start = changed.offsetOf(range.getStart(), encoding);
        int end = changed.offsetOf(range.getEnd(), encoding);
        String replacement = Objects.requireNonNull(change.getText());
        changed = changed.replace(Math.min(start, end), Math.max(start, end), replacement);
      }
    }
    return new Document(uri, file, languageId, newVersion, changed);
  }

  /** Editors also send an analyzer its configuration files and a notebook's Markdown cells. */
  boolean isPython() {
    return languageId.isEmpty()
        || languageId.toLowerCase(Locale.ROOT).contains("python")
        || uri.endsWith(".py")
        || uri.endsWith(".pyi");
  }

  TextDocumentItem toItem() {
    return new TextDocumentItem(uri, languageId, version, text.content());
  }
}
