package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real editors, started with the very files of {@code client-configs}. */
final class RealEditorsIT {
  private static final String CODE =
      "import argparse\n\nparser = argparse.ArgumentParser()\nparser";
  private static final Path CONFIGS = Launch.CHECKOUT.resolve("client-configs");
  private static final Path PLAYERS = Launch.CHECKOUT.resolve("integration-tests/src/test/editors");

  @TempDir Path home;
  private Path project;

  @BeforeEach
  void makeProject() throws IOException {
    project = Files.createDirectories(home.resolve("my project"));
    Launch.of("git", "init", "--quiet").output(project);
    Files.createDirectories(home.resolve("bin"));
    Files.createSymbolicLink(home.resolve("bin/dotrank"), Launch.CHECKOUT.resolve("dotrank"));
  }

  @Test
  void neovim() throws IOException {
    Path plugins = Files.createDirectories(home.resolve(".config/nvim/plugin"));
    Files.copy(CONFIGS.resolve("neovim/dotrank.lua"), plugins.resolve("dotrank.lua"));

    assertShowsDotranksOrder(
        Launch.of(Launch.CHECKOUT.resolve(".tools/tests/bin/nvim"), "--headless", "app.py")
            .and("-S", PLAYERS.resolve("neovim.lua")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eglot", "lsp-mode"})
  void emacs(String client) throws IOException {
    String probe = "emacs --batch -f package-initialize --eval \"(require '%s)\"".formatted(client);
    boolean installed = Launch.of("sh", "-c", probe).with("HOME", home).run(home).status() == 0;
    if (!installed && System.getenv("CI") == null) {
      System.err.println("Skipped: Emacs with " + client + " is not installed");
      assumeTrue(installed);
    }

    assertShowsDotranksOrder(
        Launch.of("emacs", "--batch", "-f", "package-initialize")
            .and("-l", CONFIGS.resolve("emacs/dotrank-" + client + ".el"))
            .and("-l", PLAYERS.resolve("emacs.el"), "-f", "play"));
  }

  private void assertShowsDotranksOrder(Launch editor) throws IOException {
    Path file = Folders.write(project.resolve("app.py"), CODE + ".");
    String report = Launch.dotrank("complete", "app.py:4:8", "--json").output(project);
    List<String> ranked =
        TestJson.at(JsonParser.parseString(report), "items").getAsJsonArray().asList().stream()
            .map(item -> TestJson.text(item, "name"))
            .toList();
    Folders.write(file, CODE);

    editor
        .with("HOME", home)
        .with("XDG_CONFIG_HOME", home.resolve(".config"))
        .with("PATH", home.resolve("bin") + ":" + System.getenv("PATH"))
        .output(project);

    assertThat(Files.readAllLines(project.resolve("menu.txt")))
        .isEqualTo(ranked)
        .isNotEqualTo(ranked.stream().sorted().toList());
    assertThat(Files.readString(file).stripTrailing()).isEqualTo(CODE + "." + ranked.get(0));
  }
}
