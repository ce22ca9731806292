package dotrank.server.document;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.NotebookCell;
import org.eclipse.lsp4j.NotebookCellArrayChange;
import org.eclipse.lsp4j.NotebookCellKind;
import org.eclipse.lsp4j.NotebookDocument;

/** The order of an open notebook's cells. Their texts are documents like any other. */
final class Notebook {
  private final NotebookDocument state;

  Notebook(NotebookDocument opened) {
    this.state = opened;
    state.setCells(new ArrayList<>(opened.getCells()));
  }

  NotebookDocument state() {
    return state;
  }

  List<String> cellUris() {
    return state.getCells().stream().map(NotebookCell::getDocument).toList();
  }

  List<String> codeCells() {
    return state.getCells().stream()
        .filter(cell -> cell.getKind() == NotebookCellKind.Code)
        .map(NotebookCell::getDocument)
        .toList();
  }

  List<String> codeCellsBefore(String cellUri) {
    return state.getCells().stream()
        .takeWhile(cell -> !cell.getDocument().equals(cellUri))
        .filter(cell -> cell.getKind() == NotebookCellKind.Code)
        .map(NotebookCell::getDocument)
        .toList();
  }

  void splice(NotebookCellArrayChange change) {
    List<NotebookCell> cells = state.getCells();
    int start = Math.min(change.getStart(), cells.size());
    cells.subList(start, Math.min(start + change.getDeleteCount(), cells.size())).clear();
    if (change.getCells() != null) {
      cells.addAll(start, change.getCells());
    }
  }

  void update(NotebookCell changed) {
    state
        .getCells()
        .replaceAll(cell -> cell.getDocument().equals(changed.getDocument()) ? changed : cell);
  }
}
