package dotrank.runtime.internal.project.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the files of ignore rules that git keeps outside a working tree. It uses only JGit's
 * parser, because JGit's {@code Repository} runs git and writes files to learn about the machine.
 */
final class GitExcludeFiles {
  private static final Logger LOG = LoggerFactory.getLogger(GitExcludeFiles.class);

  /** Where Linux distributions put it. Only git itself knows of another place. */
  private static final String SYSTEM_CONFIG = "/etc/gitconfig";

  private final Path top;
  private final Map<String, String> environment;
  private final Path home;
  private final Path userFolder;

  private GitExcludeFiles(Path top, Map<String, String> environment) {
    this.top = top;
    this.environment = environment;
    this.home = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    this.userFolder = variable("XDG_CONFIG_HOME").orElse(home.resolve(".config")).resolve("git");
  }

  /** The files for the working tree at {@code top}, the weakest first. They need not exist. */
  static List<Path> of(Path top, Map<String, String> environment) {
    try {
      return new GitExcludeFiles(top, environment).find();
    } catch (InvalidPathException e) {
      LOG.debug("Git's settings for {} name an impossible path: {}", top, e.toString());
      return List.of(top.resolve(".git/info/exclude"));
    }
  }

  private List<Path> find() {
    // In a linked worktree or a submodule, .git is a file that names the real folder.
    Path own = folderNamedIn(top.resolve(".git"), "gitdir:").orElse(top.resolve(".git"));
    Path common = folderNamedIn(own.resolve("commondir"), "").orElse(own);
    List<Path> configs = machineConfigs();
    configs.add(common.resolve("config"));
    configs.add(own.resolve("config.worktree"));

    Path excludesFile = userFolder.resolve("ignore");
    for (Path file : configs) {
      // An empty value resolves to the tree's own folder, which holds no rules, as git means it.
      for (String value : parse(file).getStringList("core", null, "excludesFile")) {
        excludesFile = expand(value == null ? "" : value, top);
      }
    }
    return List.of(excludesFile, common.resolve("info/exclude"));
  }

  private List<Path> machineConfigs() {
    List<Path> configs = new ArrayList<>();
    if (!environment.getOrDefault("GIT_CONFIG_NOSYSTEM", "").matches("(?i)1|true|yes|on")) {
      configs.add(variable("GIT_CONFIG_SYSTEM").orElse(Path.of(SYSTEM_CONFIG)));
    }
    configs.addAll(
        variable("GIT_CONFIG_GLOBAL")
            .map(List::of)
            .orElse(List.of(userFolder.resolve("config"), home.resolve(".gitconfig"))));
    return configs;
  }

  private Config parse(Path file) {
    Config config =
        new Config() {
          @Override
          protected byte[] readIncludedConfig(String name) {
            return read(expand(name, file.resolveSibling("."))).getBytes(UTF_8);
          }
        };
    try {
      config.fromText(read(file));
    } catch (ConfigInvalidException e) {
      LOG.debug("Skipping {}, which is no valid git configuration", file);
    }
    return config;
  }

  private Path expand(String name, Path base) {
    return name.startsWith("~/") ? home.resolve(name.substring(2)) : base.resolve(name);
  }

  private Optional<Path> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(s -> !s.isEmpty()).map(Path::of);
  }

  private static Optional<Path> folderNamedIn(Path file, String prefix) {
    String text = read(file).strip();
    return text.isEmpty() || !text.startsWith(prefix)
        ? Optional.empty()
        : Optional.of(file.resolveSibling(text.substring(prefix.length()).strip()));
  }

  /** Empty if it cannot be read: git also goes on without such a file. */
  private static String read(Path file) {
    try {
      // Opening a pipe or a device could wait for ever.
      String text = Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      return "";
    }
  }
}
