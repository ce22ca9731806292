package dotrank.server.lsp;

import dotrank.runtime.Dot;
import dotrank.runtime.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A place in the snapshot of a document that was current when a completion was asked for.
 *
 * @param earlierCells the code above it, if the document is a notebook's cell
 * @param file the document's file, or its notebook's
 */
record DocumentPosition(
    Document document, int offset, List<String> earlierCells, Optional<Path> file) {
  /** The dot that is being completed here, if any. It lexes the code. */
  Optional<Dot> dot() {
    return code().dotAt(offsetInCode());
  }

  /** What was inserted at an earlier cursor to lead here; empty if anything else has changed. */
  Optional<String> typedSince(DocumentPosition earlier) {
    int inserted = offset - earlier.offset;
    if (inserted < 0
        || !document.uri().equals(earlier.document.uri())
        || document.text().length() != earlier.document.text().length() + inserted) {
      return Optional.empty();
    }
    String before = earlier.document.text().content();
    String now = document.text().content();
    return now.regionMatches(0, before, 0, earlier.offset)
            && now.regionMatches(offset, before, earlier.offset, now.length() - offset)
        ? Optional.of(now.substring(earlier.offset, offset))
        : Optional.empty();
  }

  /** All the code that the model may read. */
  Source code() {
    return earlierCells.isEmpty()
        ? document.source()
        : Source.of(String.join("\n", earlierCells) + "\n" + document.text().content());
  }

  int offsetInCode() {
    return earlierCells.stream().mapToInt(cell -> cell.length() + 1).sum() + offset;
  }

  int codeLength() {
    return offsetInCode() - offset + document.text().length();
  }
}
