package dotrank.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.Outbox;
import dotrank.bridge.rpc.RequestId;
import dotrank.bridge.text.PositionEncoding;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.server.completion.MenuWriter;
import dotrank.server.completion.ServerSettings;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import dotrank.server.items.EditorProfile;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A ranking that is held up by a latch. */
final class CompletionRequestTest {
  private static final String LIST = "[{\"label\":\"zork\"},{\"label\":\"append\"}]";

  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final EditorConnection editor =
      new EditorConnection(Outbox.open("to-editor", written, () -> {}));
  private final Project project = Project.start();
  private final RankingWorker worker = new RankingWorker(editor, project, Model::shipped);
  private final CompletionHandler handler =
      new CompletionHandler(editor, worker, new CompletionCache(System::nanoTime));
  private final CountDownLatch ranking = new CountDownLatch(1);
  private final CountDownLatch release = new CountDownLatch(1);

  @BeforeEach
  void holdARankingUp() throws Exception {
    worker.startLoading();
    worker.loaded().join();
    String code = "names = []\nnames.";
    Document document = Document.of(new TextDocumentItem("untitled:a", "python", 1, code));
    var cursor = new DocumentPosition(document, code.length(), List.of(), Optional.empty());
    var menu = new MenuWriter(ServerSettings.UNSET, EditorProfile.of(JsonSlice.EMPTY), 0);
    Advice slow =
        (alone, at, came) -> {
          ranking.countDown();
          release.await();
          return alone;
        };
    RequestId id = RequestId.fresh();
    handler.start(
        Message.request(id, "textDocument/completion", JsonSlice.EMPTY),
        cursor,
        Optional.empty(),
        menu,
        slow,
        () -> Parameters.NONE,
        PositionEncoding.UTF_16);
    handler.deliver(Message.response(id, JsonSlice.parse(LIST.getBytes(UTF_8))));
    assertThat(ranking.await(1, TimeUnit.MINUTES)).isTrue();
  }

  @AfterEach
  void stop() {
    worker.stop();
    project.close();
  }

  @Test
  void otherMessagesGoOutMeanwhile() {
    handler.deliver(Message.notification("window/logMessage", JsonSlice.EMPTY));
    editor.flush();
    assertThat(written.toString(UTF_8)).contains("logMessage").doesNotContain("append");

    release.countDown();
    handler.flush();
    assertThat(written.toString(UTF_8)).containsOnlyOnce("append");
  }

  @Test
  void atTheDeadlineTheAnalyzersOwnListIsTheOneAnswer() {
    handler.flush();
    release.countDown();
    worker.stop();
    editor.flush();

    assertThat(written.toString(UTF_8))
        .contains(LIST, "could not keep up")
        .containsOnlyOnce("append");
  }
}
