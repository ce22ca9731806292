package dotrank.server.lsp;

import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.server.items.EditorProfile;
import dotrank.server.items.ItemResolution;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Follows each {@code completionItem/resolve} of a ranked item to its answer. */
final class ResolveHandler {
  private final EditorProfile editor;
  private final Map<RequestId, ItemResolution> pending = new HashMap<>();

  ResolveHandler(EditorProfile editor) {
    this.editor = editor;
  }

  Message forAnalyzer(Message request) {
    Optional<ItemResolution> resolution = ItemResolution.of(request.params(), editor);
    resolution.ifPresent(started -> pending.put(request.id(), started));
    return resolution.flatMap(ItemResolution::unstarred).map(request::withParams).orElse(request);
  }

  /** Takes any message from the analyzer. */
  Message forEditor(Message message) {
    ItemResolution resolution =
        message.isResponse() && !pending.isEmpty() ? pending.remove(message.id()) : null;
    return resolution == null || !message.result().isObject()
        ? message
        : message.withResult(resolution.restore(message.result()));
  }
}
