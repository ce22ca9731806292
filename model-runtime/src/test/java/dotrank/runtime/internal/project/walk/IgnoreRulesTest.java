package dotrank.runtime.internal.project.walk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that git keeps outside a working tree. Each file of rules ignores its own name. */
class IgnoreRulesTest {
  private static final List<String> RULES = List.of("default", "first", "second", "info");

  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void writeHomeAndRepository() throws IOException {
    environment.put("HOME", folder.resolve("home").toString());
    environment.put("GIT_CONFIG_SYSTEM", folder.resolve("etc/gitconfig").toString());
    write("home/.config/git/ignore", "default.py");
    write("home/first", "first.py");
    write("home/second rules", "second.py");
    write("repo/.git/info/exclude", "info.py");
  }

  @Test
  void withoutASettingTheUsersDefaultFileApplies() throws IOException {
    assertThat(ignoredIn("repo")).containsExactly("default", "info");

    write("xdg/git/ignore", "first.py");
    environment.put("XDG_CONFIG_HOME", folder.resolve("xdg").toString());
    assertThat(ignoredIn("repo")).containsExactly("first", "info");
  }

  @Test
  void eachConfigurationOverridesThoseBeforeIt() throws IOException {
    String[] weakestFirst = {
      "etc/gitconfig",
      "home/.config/git/config",
      "home/.gitconfig",
      "repo/.git/config",
      "repo/.git/config.worktree"
    };
    for (int i = 0; i < weakestFirst.length; i++) {
      write(weakestFirst[i], excludesFile(i % 2 == 0 ? "~/first" : "\"~/second rules\""));

      assertThat(ignoredIn("repo"))
          .as(weakestFirst[i])
          .containsExactly(i % 2 == 0 ? "first" : "second", "info");
    }
  }

  @Test
  void variablesChooseOtherConfigurations() throws IOException {
    write("etc/gitconfig", excludesFile("~/first"));
    write("home/.gitconfig", excludesFile("~/second rules"));

    environment.put("GIT_CONFIG_GLOBAL", folder.resolve("missing").toString());
    assertThat(ignoredIn("repo")).containsExactly("first", "info");
    environment.put("GIT_CONFIG_NOSYSTEM", "1");
    assertThat(ignoredIn("repo")).containsExactly("default", "info");
  }

  @Test
  void anIncludedFileMaySetItRelativeToTheWorkingTree() throws IOException {
    write("home/.gitconfig", "\uFEFF[include]\n path = gone\n path = more/config");
    write("home/more/config", "[CORE]\n excludesfile = ../home/first ; a comment");

    assertThat(ignoredIn("repo")).containsExactly("first", "info");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "~/missing"})
  void aSettingThatNamesNoFileStillReplacesTheDefault(String value) throws IOException {
    write("home/.gitconfig", excludesFile(value));

    assertThat(ignoredIn("repo")).containsExactly("info");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[core", "[include]\n path = config"})
  void aBrokenConfigurationIsSkipped(String text) throws IOException {
    write("home/.gitconfig", excludesFile("~/first"));
    write("repo/.git/config", text);

    assertThat(ignoredIn("repo")).containsExactly("first", "info");
  }

  @Test
  void aLinkedWorktreeAndASubmoduleUseTheFolderThatTheirFileNames() throws IOException {
    write("repo/.git/config", excludesFile("~/first"));
    write("repo/.git/worktrees/linked/commondir", "../..");
    write("linked/.git", "gitdir: " + folder.resolve("repo/.git/worktrees/linked"));
    write("repo/.git/modules/inner/config", excludesFile("~/second rules"));
    write("repo/inner/.git", "gitdir: ../.git/modules/inner");

    assertThat(ignoredIn("linked")).containsExactly("first", "info");
    assertThat(ignoredIn("repo/inner")).containsExactly("second");
  }

  @Test
  void theRepositorysOwnRulesOverrideTheUsers() throws IOException {
    write("repo/.git/info/exclude", "!default.py");

    assertThat(ignoredIn("repo")).isEmpty();
  }

  private List<String> ignoredIn(String tree) {
    Path root = folder.resolve(tree);
    IgnoreRules rules = IgnoreRules.above(root, environment);
    return RULES.stream().filter(name -> rules.ignores(root.resolve(name + ".py"), false)).toList();
  }

  private static String excludesFile(String value) {
    return "[core]\n\texcludesFile = " + value;
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), text + "\n");
  }
}
