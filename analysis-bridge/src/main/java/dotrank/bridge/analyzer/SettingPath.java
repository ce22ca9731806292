package dotrank.bridge.analyzer;

import java.util.List;
import java.util.Optional;

/** The place of one of an analyzer's settings. */
public record SettingPath(SettingPath.Channel channel, List<String> path) {
  /** The two ways by which settings reach an analyzer. */
  enum Channel {
    /** Under {@code initializationOptions}. */
    INITIALIZATION,
    /** In the workspace configuration, whether the analyzer asks for it or the editor pushes it. */
    CONFIGURATION
  }

  static SettingPath initialization(String dottedPath) {
    return new SettingPath(Channel.INITIALIZATION, split(dottedPath));
  }

  static SettingPath configuration(String dottedPath) {
    return new SettingPath(Channel.CONFIGURATION, split(dottedPath));
  }

  /** The rest of the path from a section downwards, if the setting is in that section. */
  Optional<List<String>> within(SettingPath section) {
    int depth = section.path.size();
    boolean inside =
        channel == section.channel
            && depth <= path.size()
            && path.subList(0, depth).equals(section.path);
    return inside ? Optional.of(path.subList(depth, path.size())) : Optional.empty();
  }

  private static List<String> split(String dottedPath) {
    return dottedPath.isEmpty() ? List.of() : List.of(dottedPath.split("\\.", -1));
  }
}
