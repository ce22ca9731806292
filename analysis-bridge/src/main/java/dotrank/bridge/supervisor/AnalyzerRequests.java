package dotrank.bridge.supervisor;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The analyzer's open requests to the editor. A restarted analyzer counts its ids from the
 * beginning, and must not be given the answers that were meant for the dead one.
 */
final class AnalyzerRequests {
  /** By the id that the editor sees. */
  private final Map<RequestId, Message> open = new HashMap<>();

  private final Set<RequestId> orphaned = new HashSet<>();

  /** The request as the editor should get it: the same, unless an orphan holds its id. */
  Message asked(Message request) {
    Message sent = orphaned.contains(request.id()) ? request.withId(RequestId.fresh()) : request;
    open.put(sent.id(), request);
    return sent;
  }

  /** The analyzer's {@code $/cancelRequest}, naming the id that the editor knows. */
  Message cancelled(Message cancel) {
    RequestId id = RequestId.of(cancel.params().get("id"));
    return open.entrySet().stream()
        .filter(entry -> entry.getValue().id().equals(id) && !entry.getKey().equals(id))
        .findFirst()
        .map(entry -> cancel.withParams(cancel.params().with("id", entry.getKey().json())))
        .orElse(cancel);
  }

  /**
   * Whether the editor's answer with this id is for a process that has ended. Says so only once.
   */
  boolean removeOrphan(RequestId id) {
    return orphaned.remove(id);
  }

  /** The request, as the analyzer sent it, that the editor's answer with this id is for. */
  Optional<Message> answered(RequestId id) {
    return Optional.ofNullable(open.remove(id));
  }

  /** A request on behalf of a dead analyzer, whose answer will be dropped. */
  Message orphanRequest(String method, JsonSlice params) {
    RequestId id = RequestId.fresh();
    orphaned.add(id);
    return Message.request(id, method, params);
  }

  void orphanAll() {
    orphaned.addAll(open.keySet());
    open.clear();
  }
}
