package dotrank.bridge.supervisor;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.Unregistration;
import org.eclipse.lsp4j.UnregistrationParams;

/**
 * What an analyzer has set up in the editor. Left there after a crash, a progress bar would spin
 * for ever, and the next process's registrations would double every hover.
 */
final class ClientRegistrations {
  private final Set<Unregistration> registrations = new LinkedHashSet<>();
  private final Map<String, JsonSlice> progressTokens = new LinkedHashMap<>();

  /** Looks at a message from the analyzer. */
  void note(Message message) {
    JsonSlice params = message.params();
    switch (message.method()) {
      case "client/registerCapability" -> registrations.addAll(read(params.get("registrations")));
      // The misspelling is the protocol's.
      case "client/unregisterCapability" ->
          read(params.get("unregisterations")).forEach(registrations::remove);
      case "$/progress" -> noteProgress(params.get("token"), params.get("value", "kind"));
      default -> {}
    }
  }

  /** The messages that take it all back. */
  List<Message> undo(AnalyzerRequests requests) {
    List<Message> messages = new ArrayList<>();
    for (JsonSlice token : progressTokens.values()) {
      JsonSlice end = JsonSlice.EMPTY.with("kind", JsonSlice.of("end"));
      messages.add(
          Message.notification(
              "$/progress", JsonSlice.EMPTY.with("token", token).with("value", end)));
    }
    if (!registrations.isEmpty()) {
      JsonSlice params = JsonSlice.of(new UnregistrationParams(List.copyOf(registrations)));
      messages.add(requests.orphanRequest("client/unregisterCapability", params));
    }
    progressTokens.clear();
    registrations.clear();
    return messages;
  }

  private void noteProgress(JsonSlice token, JsonSlice kind) {
    if (kind.is("begin")) {
      progressTokens.put(token.toString(), token.detached());
    } else if (kind.is("end")) {
      progressTokens.remove(token.toString());
    }
  }

  private static List<Unregistration> read(JsonSlice entries) {
    return entries.elements().stream()
        .map(
            entry ->
                new Unregistration(
                    entry.get("id").string().orElse(""), entry.get("method").string().orElse("")))
        .toList();
  }
}
