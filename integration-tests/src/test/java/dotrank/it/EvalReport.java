package dotrank.it;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;

/** What {@code dotrank eval --json --misses} printed, or a part of that. */
record EvalReport(JsonElement json) {
  static Launch eval(Object... arguments) {
    return Launch.dotrank("eval", "--json", "--misses").and(arguments);
  }

  static EvalReport of(Launch eval, Path folder) {
    return parse(eval.output(folder));
  }

  static EvalReport parse(String printed) {
    return new EvalReport(JsonParser.parseString(printed));
  }

  double number(String path) {
    return TestJson.at(json, path).getAsDouble();
  }

  String text(String path) {
    return TestJson.text(json, path);
  }

  List<EvalReport> list(String path) {
    return TestJson.at(json, path).getAsJsonArray().asList().stream().map(EvalReport::new).toList();
  }

  /** The members that the menu lacked, each after its position. */
  List<String> unlisted() {
    return list("misses").stream()
        .filter(miss -> miss.number("rank") == 0)
        .map(miss -> miss.text("position") + " " + miss.text("member"))
        .toList();
  }
}
