package dotrank.bridge.analyzer;

import static dotrank.bridge.analyzer.InterpreterSettings.ALL_CONFIGURATION;
import static dotrank.bridge.analyzer.InterpreterSettings.ALL_OPTIONS;
import static dotrank.bridge.analyzer.InterpreterSettings.OPTIONS;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import java.util.List;

/**
 * In Zed, dotrank takes pylsp's place. Zed nests the user's settings under {@code pylsp}, adds the
 * selected toolchain as pylsp's interpreter, pushes that after {@code initialized}, and answers
 * null for any other section. This puts both where the real analyzer looks for them. Messages of
 * other editors, and those for pylsp, stay as they are.
 */
public final class ZedSettings {
  private static final String SECTION = "pylsp";

  private final List<SettingPath> interpreterSettings;
  private final boolean applies;
  private final JsonSlice options;
  private JsonSlice settings = JsonSlice.MISSING;
  private JsonSlice toolchain = JsonSlice.MISSING;

  public ZedSettings(Analyzer analyzer, JsonSlice initializeParams) {
    this.interpreterSettings = analyzer.profile().interpreterSettings();
    this.options = initializeParams.get(OPTIONS);
    // Its other release channels are "Zed Preview" and the like.
    this.applies =
        initializeParams.get("clientInfo", "name").string().orElse("").matches("Zed( .*)?")
            && !analyzer.name().equals(SECTION);
  }

  /** Notes a {@code workspace/didChangeConfiguration}, and returns it for the analyzer. */
  public Message unnest(Message change) {
    JsonSlice nested = change.params().get("settings", SECTION);
    if (!applies || !nested.isObject()) {
      return change;
    }
    toolchain = nested.get("plugins", "jedi", "environment");
    settings = withToolchain(ALL_CONFIGURATION, nested);
    return change.withParams(change.params().with("settings", settings));
  }

  /** Fills in the sections that Zed did not know. */
  public Message amendAnswer(Message request, Message answer) {
    return ConfigurationAnswers.map(
        request,
        answer,
        (item, value) -> {
          List<String> section = ConfigurationAnswers.sectionOf(item).names();
          JsonSlice pushed = settings.get(section.toArray(String[]::new));
          return pushed.isMissing() ? value : pushed;
        });
  }

  /** Adds the toolchain for an analyzer that takes its interpreter only when it starts. */
  public JsonSlice amendInitializeParams(JsonSlice params) {
    boolean takesItLater =
        interpreterSettings.stream().anyMatch(it -> it.within(ALL_CONFIGURATION).isPresent());
    JsonSlice amended = takesItLater ? options : withToolchain(ALL_OPTIONS, options);
    return amended == options ? params : params.with(OPTIONS, amended);
  }

  /** As in Zed, an interpreter in the user's settings wins over the toolchain. */
  private JsonSlice withToolchain(SettingPath section, JsonSlice values) {
    boolean named =
        interpreterSettings.stream()
            .anyMatch(it -> it.isSetIn(section, values) || it.isSetIn(ALL_OPTIONS, options));
    return named || toolchain.string().isEmpty()
        ? values
        : SettingPath.setAll(interpreterSettings, section, values, toolchain);
  }
}
