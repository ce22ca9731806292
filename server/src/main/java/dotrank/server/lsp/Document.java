package dotrank.server.lsp;

import dotrank.bridge.protocol.FileUris;
import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.protocol.Text;
import dotrank.runtime.Source;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;

/**
 * An immutable snapshot of an open document.
 *
 * @param text as the protocol counts it
 * @param source the same text as the model reads it
 */
record Document(
    String uri, Optional<Path> file, String languageId, int version, Text text, Source source) {
  static Document of(TextDocumentItem item) {
    return new Document(
        item.getUri(),
        FileUris.toPath(item.getUri()),
        Objects.requireNonNullElse(item.getLanguageId(), ""),
        item.getVersion(),
        Text.of(item.getText()),
        Source.of(item.getText()));
  }

  Document changed(
      int newVersion, List<TextDocumentContentChangeEvent> changes, PositionEncoding encoding) {
    Document changed = new Document(uri, file, languageId, newVersion, text, source);
    for (TextDocumentContentChangeEvent change : changes) {
      String replacement = Objects.requireNonNull(change.getText());
      Range range = change.getRange();
      if (range == null) {
        changed = changed.rewritten(replacement);
      } else {
        int start = changed.text.offsetOf(range.getStart(), encoding);
        int end = changed.text.offsetOf(range.getEnd(), encoding);
        changed = changed.replace(Math.min(start, end), Math.max(start, end), replacement);
      }
    }
    return changed;
  }

  /** Some editors send the whole text for every key, and most of it need not be read again. */
  private Document rewritten(String whole) {
    char[] old = text.content().toCharArray();
    char[] now = whole.toCharArray();
    int start = Arrays.mismatch(old, now);
    if (start < 0) {
      return this;
    }
    int kept = 0;
    int most = Math.min(old.length, now.length) - start;
    while (kept < most && old[old.length - 1 - kept] == now[now.length - 1 - kept]) {
      kept++;
    }
    return replace(start, old.length - kept, whole.substring(start, now.length - kept));
  }

  private Document replace(int start, int end, String replacement) {
    return new Document(
        uri,
        file,
        languageId,
        version,
        text.replace(start, end, replacement),
        source.replace(start, end, replacement));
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
