package dotrank.server.document;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A place in the snapshot of a document that was current when a completion was asked for.
 *
 * @param earlierCells if the document is a notebook's cell, those above it, each as whole lines of
 *     Python that leave nothing open
 * @param file the document's file, or its notebook's
 */
public record DocumentPosition(
    Document document, int offset, List<String> earlierCells, Optional<Path> file) {
  /** What was inserted at an earlier cursor to lead here; empty if anything else has changed. */
  public Optional<String> typedSince(DocumentPosition earlier) {
    return document.uri().equals(earlier.document.uri())
            && document.text().length() - earlier.document.text().length()
                == offset - earlier.offset
        ? document.text().insertedInto(earlier.document.text(), earlier.offset)
        : Optional.empty();
  }

  /** All the code that the model may read. */
  public String code() {
    String own = document.text().content();
    return earlierCells.isEmpty() ? own : String.join("", earlierCells) + own;
  }

  public int offsetInCode() {
    return earlierCells.stream().mapToInt(String::length).sum() + offset;
  }

  public int codeLength() {
    return offsetInCode() - offset + document.text().length();
  }
}
