package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.FrameReader;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.Outbox;
import dotrank.bridge.rpc.RequestId;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.eclipse.lsp4j.MessageType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends messages to the editor and notices to its user. Any thread may use it, and sending never
 * blocks.
 */
final class EditorConnection {
  private static final Logger log = LoggerFactory.getLogger(EditorConnection.class);

  /** How long an exit waits for an editor that does not read. Not tuned. */
  private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(3);

  private final Outbox outbox;
  private final Set<String> topicsTold = ConcurrentHashMap.newKeySet();
  private final Map<RequestId, Consumer<Message>> pendingRequests = new ConcurrentHashMap<>();

  EditorConnection(Outbox outbox) {
    this.outbox = outbox;
  }

  void send(Message message) {
    log.debug("to the editor: {}", message);
    outbox.send(message);
  }

  void tell(MessageType type, String text) {
    log.warn("{}", text);
    send(Message.show(type, text));
  }

  void tellOnce(String topic, MessageType type, String text) {
    if (topicsTold.add(topic)) {
      tell(type, text);
    }
  }

  /** Sends a request of dotrank's own. */
  void ask(String method, Object params, Consumer<Message> whenAnswered) {
    RequestId id = RequestId.fresh();
    pendingRequests.put(id, whenAnswered);
    send(Message.request(id, method, JsonSlice.of(params)));
  }

  /** Takes a response if it answers an {@link #ask}; false if it is the analyzer's. */
  boolean handleResponse(Message response) {
    Consumer<Message> whenAnswered = pendingRequests.remove(response.id());
    if (whenAnswered != null) {
      whenAnswered.accept(response);
    }
    return whenAnswered != null;
  }

  /** Holds a producer back while the editor is not reading, so that memory stays bounded. */
  void awaitRoom() {
    outbox.awaitBacklog(FrameReader.MAX_MESSAGE_BYTES, Duration.ofDays(365));
  }

  void flush() {
    outbox.awaitBacklog(0, FLUSH_TIMEOUT);
  }
}
