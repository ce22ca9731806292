package dotrank.bridge.analyzer;

import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.bridge.text.FileUris;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Notes the interpreter that an editor names in the analyzer's own settings. For one thread. */
public final class NamedInterpreter {
  private record Place(SettingPath setting, Optional<Path> folder) {}

  private final List<SettingPath> settings;
  private final Map<RequestId, Message> asked = new HashMap<>();
  private final Map<Place, String> named = new LinkedHashMap<>();

  public NamedInterpreter(Analyzer analyzer, JsonSlice initializationOptions) {
    AnalyzerProfile profile = analyzer.profile();
    settings =
        Stream.concat(
                profile.interpreterSettings().stream(), profile.environmentSettings().stream())
            .toList();
    note(InterpreterSettings.ALL_OPTIONS, Optional.empty(), initializationOptions);
  }

  public void fromAnalyzer(Message message) {
    if (message.isRequest() && message.method().equals("workspace/configuration")) {
      asked.put(message.id(), message);
    }
  }

  /** Returns whether the message changed what is named. */
  public boolean fromEditor(Message message) {
    Message request = message.isResponse() ? asked.remove(message.id()) : null;
    if (request == null && !message.method().equals(InterpreterSettings.CHANGE)) {
      return false;
    }
    Map<Place, String> before = Map.copyOf(named);
    if (request != null) {
      var unused = ConfigurationAnswers.map(request, message, this::noteAnswer);
    } else if (message.params().get("settings").isObject()) {
      note(
          InterpreterSettings.ALL_CONFIGURATION,
          Optional.empty(),
          message.params().get("settings"));
    }
    return !before.equals(named);
  }

  /** An interpreter or an environment's folder: this folder's own, or else that of all folders. */
  public Optional<Path> of(Optional<Path> folder) {
    try {
      return Stream.of(folder, Optional.<Path>empty())
          .flatMap(scope -> settings.stream().map(setting -> named.get(new Place(setting, scope))))
          .flatMap(Stream::ofNullable)
          .findFirst()
          .map(text -> folder.orElse(Path.of("")).resolve(text));
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  private JsonSlice noteAnswer(JsonSlice item, JsonSlice values) {
    Optional<Path> scope = item.get("scopeUri").string().flatMap(FileUris::toPath);
    note(ConfigurationAnswers.sectionOf(item), scope, values);
    return values;
  }

  private void note(SettingPath section, Optional<Path> folder, JsonSlice values) {
    for (SettingPath setting : settings) {
      if (setting.within(section).isPresent()) {
        named.compute(
            new Place(setting, folder),
            (place, old) -> setting.textIn(section, values).orElse(null));
      }
    }
  }
}
