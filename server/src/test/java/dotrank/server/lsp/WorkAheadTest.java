package dotrank.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class WorkAheadTest {
  private final Document document = Document.of(new TextDocumentItem("a:b", "python", 1, "a.b"));
  private final RankingWorker.Job job =
      new RankingWorker.Job(new CompletableFuture<>(), new CompletableFuture<>());
  private final AtomicLong now = new AtomicLong();
  private final WorkAhead ahead = new WorkAhead(now::get);

  @BeforeEach
  void start() {
    ahead.hold(at(2), job);
  }

  @Test
  void oneRequestAtThatPlaceGetsTheJob() {
    ahead.follow(Message.request(RequestId.fresh(), "textDocument/hover", JsonSlice.EMPTY));

    assertThat(ahead.take(at(2))).contains(job);
    assertThat(ahead.take(at(2))).isEmpty();
    assertThat(job.ranking()).isNotCancelled();
  }

  @Test
  void aRequestElsewhereEndsIt() {
    assertThat(ahead.take(at(3))).isEmpty();
    assertThat(job.ranking()).isCancelled();
  }

  @Test
  void soDoesAChange() {
    ahead.follow(Message.notification("workspace/didChangeConfiguration", JsonSlice.EMPTY));

    assertThat(ahead.take(at(2))).isEmpty();
  }

  @Test
  void soDoesAge() {
    now.set(WorkAhead.MAX_AGE.toNanos() + 1);

    assertThat(ahead.take(at(2))).isEmpty();
  }

  private DocumentPosition at(int offset) {
    return new DocumentPosition(document, offset, List.of(), Optional.empty());
  }
}
