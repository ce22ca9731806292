package dotrank.bridge.analyzer;

import dotrank.bridge.json.JsonSlice;
import java.util.List;
import java.util.Optional;

/** The place of one of an analyzer's settings, or of a section of them. */
record SettingPath(SettingPath.Channel channel, List<String> names) {
  /** The ways by which settings reach an analyzer. */
  enum Channel {
    /** Under {@code initializationOptions}. */
    INITIALIZATION,
    /** In the workspace configuration, whether the analyzer asks for it or the editor pushes it. */
    CONFIGURATION,
    /** As an environment variable. */
    VARIABLE
  }

  static SettingPath initialization(String dottedPath) {
    return new SettingPath(Channel.INITIALIZATION, split(dottedPath));
  }

  static SettingPath configuration(String dottedPath) {
    return new SettingPath(Channel.CONFIGURATION, split(dottedPath));
  }

  static SettingPath variable(String name) {
    return new SettingPath(Channel.VARIABLE, List.of(name));
  }

  /** Whether the values of a section give this setting a text. */
  boolean isSetIn(SettingPath section, JsonSlice values) {
    return textIn(section, values).isPresent();
  }

  Optional<String> textIn(SettingPath section, JsonSlice values) {
    return within(section)
        .flatMap(path -> values.get(path.toArray(String[]::new)).string())
        .filter(text -> !text.isBlank());
  }

  /** The values of a section, with those of these settings that lie in it set to a value. */
  static JsonSlice setAll(
      List<SettingPath> settings, SettingPath section, JsonSlice values, JsonSlice value) {
    JsonSlice updated = values;
    for (SettingPath setting : settings) {
      Optional<List<String>> path = setting.within(section);
      if (path.isPresent()) {
        updated = updated.with(path.get(), value);
      }
    }
    return updated;
  }

  /** The rest of the path from a section downwards, if the setting is in that section. */
  Optional<List<String>> within(SettingPath section) {
    int depth = section.names.size();
    boolean inside =
        channel == section.channel
            && depth <= names.size()
            && names.subList(0, depth).equals(section.names);
    return inside ? Optional.of(names.subList(depth, names.size())) : Optional.empty();
  }

  private static List<String> split(String dottedPath) {
    return dottedPath.isEmpty() ? List.of() : List.of(dottedPath.split("\\.", -1));
  }
}
