package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Daemons;
import dotrank.bridge.rpc.Message;
import dotrank.runtime.Project;
import java.util.Locale;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Shows the indexing of the project in an editor that can show progress. Thread-safe. */
final class IndexProgress {
  /** Between two reports. Not tuned: a count that changes faster cannot be read. */
  private static final int PAUSE_MILLIS = 250;

  private final EditorConnection editor;
  private final Project project;
  private final boolean supported;
  private boolean allowed;
  private boolean showing;
  private int shown;

  IndexProgress(EditorConnection editor, Project project, JsonSlice initializeParams) {
    this.editor = editor;
    this.project = project;
    this.supported = initializeParams.get("capabilities", "window", "workDoneProgress").isTrue();
  }

  /** The protocol allows no such request before {@code initialized}. */
  synchronized void allow() {
    allowed = supported;
    follow();
  }

  /** Reports until the project is ready, unless a report is under way. */
  synchronized void follow() {
    if (allowed && !showing) {
      showing = true;
      Either<String, Integer> token = Either.forLeft("dotrank/indexing/" + ++shown);
      editor.ask(
          "window/workDoneProgress/create",
          new WorkDoneProgressCreateParams(token),
          answer -> {
            if (!answer.isError()) {
              Daemons.start("index-progress", () -> report(token));
            }
          });
    }
  }

  private void report(Either<String, Integer> token) {
    var begin = new WorkDoneProgressBegin();
    begin.setTitle("dotrank: indexing");
    send(token, begin);
    try {
      while (!finished()) {
        var report = new WorkDoneProgressReport();
        report.setMessage(files());
        send(token, report);
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    var end = new WorkDoneProgressEnd();
    end.setMessage(files());
    send(token, end);
  }

  private synchronized boolean finished() {
    showing = !project.ready();
    return !showing;
  }

  private String files() {
    int count = project.indexedFiles();
    return String.format(Locale.ROOT, count == 1 ? "%,d file" : "%,d files", count);
  }

  private void send(Either<String, Integer> token, WorkDoneProgressNotification value) {
    var params = new ProgressParams(token, Either.forLeft(value));
    editor.send(Message.notification("$/progress", JsonSlice.of(params)));
  }
}
