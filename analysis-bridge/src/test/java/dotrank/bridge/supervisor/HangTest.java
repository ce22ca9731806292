package dotrank.bridge.supervisor;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Hangs are tested here, not on the built program, which waits two minutes for one. */
final class HangTest {
  private static final Duration BRIEF = Duration.ofMillis(100);
  private static final Timeouts SHORT =
      new Timeouts(BRIEF, BRIEF, Duration.ofSeconds(1), Duration.ofSeconds(3), BRIEF);

  private final SessionLock lock = new SessionLock();
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private Supervisor supervisor;

  @AfterEach
  void stop() {
    supervisor.stop();
  }

  @Test
  void oneThatNeverStartsFailsTheInitializeRequestAndIsQuoted() throws Exception {
    start("echo 'Password:'; exec sleep 600");

    assertThat(next()).contains("printed \"Password:\"");
    assertThat(next()).contains("has not answered initialize");
    assertThat(next()).contains("hung for 3 s after printing \"Password:\"");
    assertThat(next()).startsWith("error 1");
    assertThat(next()).isEqualTo("failed to start");
  }

  @Test
  void oneThatFallsSilentIsReportedThenReplaced() throws Exception {
    start("printf 'Content-Length: 20\\r\\n\\r\\n{\"id\":1,\"result\":{}}'; exec sleep 600");
    assertThat(next()).isEqualTo("response 1");

    lock.take(() -> supervisor.send(request(2, "workspace/diagnostic")));
    assertThat(events.poll(2, TimeUnit.SECONDS)).as("a long poll is no hang").isNull();
    lock.take(() -> supervisor.send(request(3, "textDocument/hover")));

    assertThat(next()).contains("has not answered textDocument/hover");
    assertThat(List.of(next(), next())).containsExactly("error 2", "error 3");
    assertThat(next()).contains("hung for 3 s; restarting it");
  }

  @Test
  void silenceAddsUpOverRequestsThatTheEditorCancels() throws Exception {
    start("printf 'Content-Length: 20\\r\\n\\r\\n{\"id\":1,\"result\":{}}'; exec sleep 600");
    assertThat(next()).isEqualTo("response 1");

    List<String> told = new ArrayList<>();
    // Each request is open for at least BRIEF, so these are far more than make a hang.
    for (int id = 2; id < 200 && told.size() < 2; id++) {
      Message request = request(id, "textDocument/completion");
      JsonSlice cancel = JsonSlice.EMPTY.with("id", request.id().json());
      lock.take(
          () -> {
            supervisor.send(request);
            supervisor.send(Message.notification("$/cancelRequest", cancel));
          });
      for (String event = next(); !event.equals("error " + id); event = next()) {
        told.add(event);
      }
    }

    assertThat(told).hasSizeGreaterThan(1);
    assertThat(told.get(0)).contains("has not answered textDocument/completion");
    assertThat(told.get(1)).contains("hung for 3 s; restarting it");
  }

  private void start(String script) throws AnalyzerException {
    Analyzer analyzer = Analyzer.ofCommand(List.of("sh", "-c", script));
    supervisor =
        new Supervisor(
            analyzer, Optional.empty(), request(1, "initialize"), lock, new Recorder(), SHORT);
    lock.take(supervisor::start);
  }

  private String next() throws InterruptedException {
    return events.poll(2, TimeUnit.MINUTES);
  }

  private static Message request(int id, String method) {
    return Message.request(RequestId.of(JsonSlice.of(id)), method, JsonSlice.EMPTY);
  }

  private final class Recorder implements Supervisor.Listener {
    @Override
    public void deliver(Message message) {
      events.add(message.toString());
    }

    @Override
    public void tell(MessageType type, String text) {
      events.add(text);
    }

    @Override
    public void tellOnce(String topic, MessageType type, String text) {
      events.add(text);
    }

    @Override
    public List<Message> openDocuments() {
      return List.of();
    }

    @Override
    public void stateChanged() {}

    @Override
    public void failedToStart() {
      events.add("failed to start");
    }

    @Override
    public void awaitRoom() {}
  }
}
