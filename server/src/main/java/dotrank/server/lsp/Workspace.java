package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.text.WorkspaceFolders;
import dotrank.runtime.Project;
import dotrank.runtime.Source;
import dotrank.server.document.Document;
import dotrank.server.document.Documents;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the project index in step with the editor's folders, buffers and file operations. */
final class Workspace implements Documents.Observer {
  private final Project project;
  private final IndexProgress progress;
  private volatile WorkspaceFolders folders;
  private @Nullable List<String> exclude;

  Workspace(Project project, IndexProgress progress, JsonSlice initializeParams) {
    this.project = project;
    this.progress = progress;
    this.folders = WorkspaceFolders.openedBy(initializeParams);
  }

  WorkspaceFolders folders() {
    return folders;
  }

  /** Starts indexing, or starts over if other files are to be left out than before. */
  void index(List<String> globs) {
    if (!globs.equals(exclude)) {
      exclude = globs;
      project.configure(folders.paths(), exclude);
      progress.follow();
    }
  }

  /** Acts on a message if it is about folders or files on disk. */
  void follow(Message message) {
    switch (message.method()) {
      case "workspace/didChangeWorkspaceFolders" -> {
        folders = folders.changedBy(message.params());
        project.configure(folders.paths(), Objects.requireNonNullElse(exclude, List.of()));
        progress.follow();
      }
      case "initialized" -> progress.allow();
      case "textDocument/didSave",
          "workspace/didChangeWatchedFiles",
          "workspace/didCreateFiles",
          "workspace/didRenameFiles",
          "workspace/didDeleteFiles" ->
          project.changedOnDisk();
      default -> {}
    }
  }

  @Override
  public void edited(Document document) {
    if (document.isPython() && document.text().length() <= RankingWorker.MAX_CODE_LENGTH) {
      document.file().ifPresent(file -> project.edit(file, document.text()::content));
    }
  }

  @Override
  public void closed(Document document) {
    document.file().ifPresent(project::close);
  }

  @Override
  public void editedNotebook(Path file, List<Document> cells) {
    project.edit(
        file,
        () -> Source.ofCells(cells.stream().map(cell -> cell.text().content()).toList()).text());
  }

  @Override
  public void closedNotebook(Path file) {
    project.close(file);
  }
}
