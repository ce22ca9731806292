package dotrank.server.lsp;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionTriggerKind;

/** Has an opening quote open the menu, with an analyzer that does not ask for that itself. */
final class QuoteTriggers {
  private static final List<String> PATH =
      List.of("capabilities", "completionProvider", "triggerCharacters");

  private List<String> added = List.of();

  /** The answer to {@code initialize}, with both quotes among its trigger characters. */
  Message addedTo(Message answer) {
    JsonSlice provider = answer.result().get("capabilities", "completionProvider");
    List<JsonSlice> triggers = new ArrayList<>(provider.get("triggerCharacters").elements());
    added =
        Stream.of("\"", "'")
            .filter(quote -> provider.isObject())
            .filter(quote -> triggers.stream().noneMatch(it -> it.stringOr("").equals(quote)))
            .toList();
    added.forEach(quote -> triggers.add(JsonSlice.of(quote)));
    return added.isEmpty()
        ? answer
        : answer.withResult(answer.result().with(PATH, JsonSlice.arrayOf(triggers)));
  }

  /** Then the analyzer is not asked: it would list every name after a closing quote. */
  boolean caused(JsonSlice completionParams) {
    JsonSlice context = completionParams.get("context");
    return context.get("triggerKind").integer().orElse(0)
            == CompletionTriggerKind.TriggerCharacter.getValue()
        && added.contains(context.get("triggerCharacter").stringOr(""));
  }
}
