package dotrank.server.lsp;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.Message;
import dotrank.bridge.protocol.WorkspaceFolders;
import dotrank.runtime.Project;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the project index in step with the editor's folders, buffers and file operations. */
final class Workspace implements Documents.Observer {
  private final Project project;
  private WorkspaceFolders folders;
  private @Nullable List<String> exclude;

  Workspace(Project project, JsonSlice initializeParams) {
    this.project = project;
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
    }
  }

  /** Acts on a message if it is about folders or files on disk. */
  void follow(Message message) {
    switch (message.method()) {
      case "workspace/didChangeWorkspaceFolders" -> {
        folders = folders.changedBy(message.params());
        project.configure(folders.paths(), Objects.requireNonNullElse(exclude, List.of()));
      }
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
    String content = document.text().content();
    if (document.isPython() && content.length() <= Ranker.MAX_CODE_LENGTH) {
      document.file().ifPresent(file -> project.edit(file, () -> content));
    }
  }

  @Override
  public void closed(Document document) {
    document.file().ifPresent(project::close);
  }
}
