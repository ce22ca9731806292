package dotrank.server.lsp;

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
