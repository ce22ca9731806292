package dotrank.bridge.analyzer;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Edits an editor's answers to {@code workspace/configuration}. */
final class ConfigurationAnswers {
  private ConfigurationAnswers() {}

  /**
   * The answer with each value replaced by a function of the item that asked for it and the value.
   * It is the very same message if nothing changes, or if the request is of another kind.
   */
  static Message map(Message request, Message answer, BinaryOperator<JsonSlice> change) {
    if (!request.method().equals("workspace/configuration")) {
      return answer;
    }
    List<JsonSlice> items = request.params().get("items").elements();
    List<JsonSlice> values = answer.result().elements();
    if (items.size() != values.size()) {
      return answer;
    }
    List<JsonSlice> changed =
        IntStream.range(0, items.size())
            .mapToObj(i -> change.apply(items.get(i), values.get(i)))
            .toList();
    return changed.equals(values) ? answer : answer.withResult(JsonSlice.arrayOf(changed));
  }

  static SettingPath sectionOf(JsonSlice item) {
    return SettingPath.configuration(item.get("section").string().orElse(""));
  }
}
