package dotrank.server.document;

import dotrank.runtime.Completion;
import dotrank.runtime.Source;
import java.util.Optional;

/** Says what is being completed at a cursor. It lexes the code. For use by one thread. */
public final class CompletionFinder {
  /** The cells that were last typed in, joined. Only what has changed since is lexed again. */
  private Source notebook = Source.of("");

  public Optional<Completion> at(DocumentPosition cursor) {
    return sourceAt(cursor).wordAt(cursor.offsetInCode());
  }

  /** All the code that the model may read there. */
  public Source sourceAt(DocumentPosition cursor) {
    if (cursor.earlierCells().isEmpty()) {
      return cursor.document().source();
    }
    TextChange change = TextChange.between(notebook.text(), cursor.code());
    notebook = notebook.replace(change.start(), change.end(), change.replacement());
    return notebook;
  }
}
