package dotrank.server.document;

import dotrank.bridge.text.FileUris;
import dotrank.bridge.text.PositionEncoding;
import dotrank.bridge.text.Text;
import dotrank.runtime.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;

/**
 * An immutable snapshot of an open document.
 *
 * @param text as the protocol counts it
 * @param kept the same text as the model reads it, unless the document is at rest
 * @param typedUpTo the offset after the last edit, if that typed a dot or a letter
 * @param editedUpTo the offset after the lowest edit of the last change, which may have added an
 *     import above as well
 */
public record Document(
    String uri,
    Optional<Path> file,
    String languageId,
    int version,
    Text text,
    Optional<Source> kept,
    OptionalInt typedUpTo,
    OptionalInt editedUpTo) {
  public static Document of(TextDocumentItem item) {
    return new Document(
        item.getUri(),
        FileUris.toPath(item.getUri()),
        Objects.requireNonNullElse(item.getLanguageId(), ""),
        item.getVersion(),
        Text.of(item.getText()),
        Optional.of(Source.of(item.getText())),
        OptionalInt.empty(),
        OptionalInt.empty());
  }

  /** For a document at rest it is made anew at each call. */
  public Source source() {
    return kept.orElseGet(() -> Source.of(text.content()));
  }

  Document atRest() {
    return keeping(Optional.empty());
  }

  Document inUse() {
    return kept.isPresent() ? this : keeping(Optional.of(source()));
  }

  private Document keeping(Optional<Source> source) {
    return new Document(uri, file, languageId, version, text, source, typedUpTo, editedUpTo);
  }

  Document changed(
      int newVersion, List<TextDocumentContentChangeEvent> changes, PositionEncoding encoding) {
    Document changed =
        new Document(
            uri,
            file,
            languageId,
            newVersion,
            text,
            kept,
            OptionalInt.empty(),
            OptionalInt.empty());
    for (TextDocumentContentChangeEvent change : changes) {
      String replacement = Objects.requireNonNull(change.getText());
      Range range = change.getRange();
      if (range == null) {
        // Some editors send the whole text for every key, and most of it need not be read again.
        changed = changed.after(TextChange.between(changed.text.content(), replacement));
      } else {
        int start = changed.text.offsetOf(range.getStart(), encoding);
        int end = changed.text.offsetOf(range.getEnd(), encoding);
        changed =
            changed.after(new TextChange(Math.min(start, end), Math.max(start, end), replacement));
      }
    }
    return changed;
  }

  private Document after(TextChange change) {
    if (change.isEmpty()) {
      return this;
    }
    int edited = editedUpTo.orElse(-1);
    int growth = change.replacement().length() - (change.end() - change.start());
    return new Document(
        uri,
        file,
        languageId,
        version,
        text.replace(change.start(), change.end(), change.replacement()),
        Optional.of(source().replace(change.start(), change.end(), change.replacement())),
        change.typesIntoWord() ? OptionalInt.of(change.start() + 1) : OptionalInt.empty(),
        OptionalInt.of(edited > change.end() ? edited + growth : change.cursor()));
  }

  /** Editors also send an analyzer its configuration files and a notebook's Markdown cells. */
  public boolean isPython() {
    return languageId.isEmpty()
        || languageId.toLowerCase(Locale.ROOT).contains("python")
        || uri.endsWith(".py")
        || uri.endsWith(".pyi");
  }

  /** Whether a magic such as {@code %%bash} makes all of it another language. */
  public boolean isForeignCell() {
    return text.line(0).startsWith("%%")
        && Source.ofCells(List.of(text.line(0) + "\npass")).text().isEmpty();
  }

  TextDocumentItem toItem() {
    return new TextDocumentItem(uri, languageId, version, text.content());
  }
}
