package dotrank.it;

import static dotrank.it.Connection.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real editors, started with the very files of {@code client-configs}. In each, the lines of {@link
 * #TYPED} are typed, and the menu's first item is accepted. pyrefly and zuban send complete lists,
 * so dotrank answers the letters itself, and zuban's items have ranges that must follow them.
 */
final class RealEditorsIT {
  private static final String CODE =
      TypedLettersIT.CODE + "import argparse\nparser = argparse.ArgumentParser()\n";

  private static final List<String> TYPED =
      List.of("parser.", "json.dump", "logging.E", "logging.log", "logging.Logger", "logging.bas");
  private static final List<String> AFTER_THE_FIRST =
      List.of("json.dump", "logging.ERROR", "logging.log", "logging.Logger", "logging.basicConfig");

  /**
   * Typed after those, but not in Helix. The alphabet would give {@code pass} and {@code raise} or
   * {@code range}. Only pyrefly gets the auto-import, since zuban has none.
   */
  private static final Map<String, String> NAMES =
      new TreeMap<>(
          Map.of(
              "from collections import Ord", "from collections import OrderedDict",
              "other = p", "other = parser",
              "sorted([], key=len, r", "sorted([], key=len, reverse="));

  private static final String AUTO_IMPORT = "cart = defaultd";
  private static final String ADDED_IMPORT = "from collections import defaultdict";

  /** The model favours another member at the dot, and another after its first letter. */
  private static final String FRAME =
      """
      class Frame:
          groupby = shape = sort_values = status = statuses = where = 1
      df = Frame()
      is_valid = df.where, df.shape, df.where, df.shape, df.where
      """;

  /** In each line, a Tab stands for the letters in angle brackets. */
  private static final String SCRIPT =
      """
      x = df.so<rt_values>
      y = df.status
      z = 1  # That is all.
      if is_v<alid>:
          pri<nt>(df.gr<oupby>, df.status<>)
      """;

  private static final Path CONFIGS = Launch.CHECKOUT.resolve("client-configs");
  private static final Path HELIX = Launch.CHECKOUT.resolve(".tools/helix/bin/hx");
  private static final Path NEWER_NEOVIM = Launch.CHECKOUT.resolve(".tools/neovim/bin/nvim");
  private static final Path PLAYERS = Launch.CHECKOUT.resolve("integration-tests/src/test/editors");

  @TempDir Path home;
  private Path project;
  private Path file;
  private List<String> ranked;
  private boolean autoImports;

  @ParameterizedTest
  @EnumSource(names = {"PYREFLY", "ZUBAN"})
  void neovim(RealAnalyzer analyzer) throws IOException {
    makeProject(analyzer);
    install("neovim/dotrank.lua", ".config/nvim/plugin/dotrank.lua");

    play(neovimPlaying("neovim.lua"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eglot", "lsp-mode"})
  void emacs(String client) throws IOException {
    Launch emacs = emacsWith(client);
    makeProject(RealAnalyzer.PYREFLY);

    play(emacs.and("-f", "play"));
  }

  @Test
  void inNeovimEachKindOfGuessIsInserted() throws IOException {
    install("neovim/dotrank.lua", ".config/nvim/plugin/dotrank.lua");

    playGuesses(neovimPlaying("neovim-guesses.lua"), RealAnalyzer.PYREFLY);
  }

  @Test
  void inNeovimGhostTextIsAcceptedTypedAlongTypedOverAndDismissed() throws IOException {
    require("Neovim 0.12", "'%s' --version".formatted(NEWER_NEOVIM));
    install("neovim/dotrank.lua", ".config/nvim/plugin/dotrank.lua");
    serveWith(RealAnalyzer.PYREFLY.wrapped());
    Folders.write(project.resolve("app.py"), GhostTextIT.REPEATING.stripTrailing());

    atHome(
            Launch.of(
                NEWER_NEOVIM, "--headless", "app.py", "-S", PLAYERS.resolve("neovim-lines.lua")))
        .output(project);

    String line = GhostTextIT.LINE;
    assertThat(Files.readAllLines(project.resolve("lines.txt")))
        .containsExactly(
            line, line, line, "journal.info(\"handling a", "journal.info(\"handling the");
  }

  /** pyrefly offers {@code np} itself. With zuban, its import is dotrank's. */
  @ParameterizedTest
  @CsvSource({"eglot, ZUBAN", "lsp-mode, PYREFLY"})
  void inEmacsEachKindOfGuessIsInserted(String client, RealAnalyzer analyzer) throws IOException {
    playGuesses(emacsWith(client).and("-f", "play-guesses"), analyzer);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "300, false", "300, true"})
  void inNeovimAScriptEndsUpAsMeantAtAnyPace(int delay, boolean alone) throws IOException {
    makeSlowProject(delay, alone);
    install("neovim/dotrank.lua", ".config/nvim/plugin/dotrank.lua");
    // Neovim indents by itself.
    Folders.write(
        project.resolve("keys.txt"), SCRIPT.replaceAll("<\\w*>", "\t").replace("    ", ""));

    atHome(neovimPlaying("neovim-typist.lua")).output(project);

    for (int pace : List.of(0, 20, 120)) {
      assertThat(project.resolve("typed-" + pace + ".txt"))
          .hasContent(SCRIPT.replaceAll("[<>]", ""));
    }
    assertThat(project.resolve("misfits.txt")).isEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({"eglot, false", "eglot, true", "lsp-mode, false", "lsp-mode, true"})
  void inEmacsALateAnswerInsertsNoOtherName(String client, boolean alone) throws IOException {
    Launch emacs = emacsWith(client).and("-f", "play-hastily");
    makeSlowProject(300, alone);

    atHome(alone ? emacs.with("ANALYZER_ALONE", 1) : emacs).output(project);

    assertThat(project.resolve("row.txt")).hasContent("sort_values");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void norDoesItInHelix(boolean alone) throws IOException {
    requireHelix();
    makeSlowProject(300, alone);
    startHelix();
    try {
      eventually(() -> assertThat(tmux("capture-pane", "-p")).contains("Frame"));
      tmux("send-keys", "geodf.");
      eventually(
          () -> {
            List<String> menu = helixMenu();
            List<String> own = menu.stream().filter(name -> name.matches("[gsw].*")).toList();
            boolean byModel = !own.equals(own.stream().sorted().toList());
            boolean open = own.contains("where") && (alone || byModel);
            if (!open) {
              // Asking again cancels the last request, so each is given time.
              tmux("send-keys", "C-x", ";", "run-shell", "sleep 2");
            }
            assertThat(open).as("%s", menu).isTrue();
          });
      tmux("send-keys", "s", ";", "run-shell", "sleep 0.12", ";", "send-keys", "o");
      tmux("run-shell", "sleep 0.12", ";", "send-keys", "C-n", "Enter");
      saveInHelix((FRAME + "df.sort_values").lines().toList());
    } finally {
      tmux("kill-server");
    }
  }

  @Test
  void helix() throws IOException {
    requireHelix();
    makeProject(RealAnalyzer.ZUBAN);
    startHelix();
    try {
      // Helix cannot be asked whether dotrank is ready, so the first menu is opened until it is.
      eventually(() -> assertThat(tmux("capture-pane", "-p")).contains("ArgumentParser"));
      tmux("send-keys", "geo" + TYPED.get(0));
      eventually(
          () -> {
            List<String> menu = helixMenu();
            if (menu.size() < 5 || !menu.equals(ranked.subList(0, menu.size()))) {
              tmux("send-keys", "C-x");
            }
            assertThat(menu).startsWith(ranked.subList(0, 5).toArray(String[]::new));
          });
      tmux("send-keys", "C-n", "Enter");
      for (int i = 1; i < TYPED.size(); i++) {
        String[] typed = TYPED.get(i).split("\\.", -1);
        String wanted = AFTER_THE_FIRST.get(i - 1).split("\\.", -1)[1];
        tmux("send-keys", "Enter", typed[0] + ".");
        eventually(() -> assertThat(helixMenu()).hasSizeGreaterThan(5));
        tmux("send-keys", "-l", typed[1]);
        eventually(() -> assertThat(helixMenu()).startsWith(wanted));
        tmux("send-keys", "C-n", "Enter");
      }
      saveInHelix(acceptedMembers());
    } finally {
      tmux("kill-server");
    }
  }

  private static Launch neovimPlaying(String player) {
    return Launch.of(Launch.CHECKOUT.resolve(".tools/tests/bin/nvim"), "--headless", "app.py")
        .and("-S", PLAYERS.resolve(player));
  }

  private Launch emacsWith(String client) {
    require(
        "Emacs with " + client,
        "emacs --batch -f package-initialize --eval \"(require '%s)\"".formatted(client));
    return Launch.of("emacs", "--batch", "-f", "package-initialize")
        .and("-l", CONFIGS.resolve("emacs/dotrank-" + client + ".el"))
        .and("-l", PLAYERS.resolve("emacs.el"));
  }

  private void requireHelix() {
    require("Helix with tmux", "tmux -V && '%s' --version".formatted(HELIX));
  }

  private void startHelix() throws IOException {
    install("helix/languages.toml", ".config/helix/languages.toml");
    tmux("new-session", "-d", "-x", 100, "-y", 40, HELIX, "app.py");
  }

  private void saveInHelix(List<String> expected) {
    tmux("send-keys", "Escape");
    eventually(() -> assertThat(tmux("capture-pane", "-p")).contains(" NOR "));
    tmux("send-keys", ":w", "Enter");
    eventually(() -> assertThat(savedLines()).isEqualTo(expected));
  }

  /** The menu is the column of names, each with its kind beside it. */
  private List<String> helixMenu() {
    return tmux("capture-pane", "-p")
        .lines()
        .filter(
            line ->
                line.matches(
                    "[ ~\\d]* \\w+ +(class|constant|field|function|method|module|property|variable)\\b.*"))
        .map(line -> line.replaceFirst("[ ~\\d]* (\\w+) .*", "$1"))
        .toList();
  }

  private String tmux(Object... command) {
    return atHome(Launch.of("tmux", "-u", "-f", "/dev/null", "-S", home.resolve("tmux")))
        .and(command)
        .output(project);
  }

  private void require(String editor, String probe) {
    boolean installed = Launch.of("sh", "-c", probe).with("HOME", home).run(home).status() == 0;
    if (!installed && System.getenv("CI") == null) {
      System.err.println("Skipped: " + editor + " is not installed");
      assumeTrue(installed);
    }
    assertThat(installed).as("%s is installed", editor).isTrue();
  }

  /** Makes an empty project, and has the command {@code dotrank} start this server. */
  private void serveWith(Launch server) throws IOException {
    project = Files.createDirectories(home.resolve("my project"));
    Launch.of("git", "init", "--quiet").output(project);
    String launcher =
        "#!/bin/sh\nexec '%s' \"$@\"\n".formatted(String.join("' '", server.command()));
    Folders.write(home.resolve("bin/dotrank"), launcher).toFile().setExecutable(true);
  }

  /** With pyrefly, whose answers to completions come this many milliseconds late. */
  private void makeSlowProject(int delay, boolean alone) throws IOException {
    Launch server = alone ? RealAnalyzer.PYREFLY.alone() : RealAnalyzer.PYREFLY.wrapped();
    serveWith(
        Launch.of(Launch.CHECKOUT.resolve(".tools/tests/bin/python"))
            .and(PLAYERS.resolveSibling("python/slow_server.py"), delay)
            .and(server.command().toArray()));
    file = Folders.write(project.resolve("app.py"), FRAME);
  }

  private void makeProject(RealAnalyzer analyzer) throws IOException {
    serveWith(analyzer.wrapped());
    autoImports = analyzer == RealAnalyzer.PYREFLY;
    List<String> keys = new ArrayList<>(TYPED);
    if (autoImports) {
      keys.add(AUTO_IMPORT);
    }
    keys.addAll(NAMES.keySet());
    Files.write(project.resolve("keys.txt"), keys);

    file = Folders.write(project.resolve("app.py"), CODE + TYPED.get(0));
    String report =
        Launch.dotrank("complete", "app.py:8:8", "--json", "--analyzer", analyzer).output(project);
    ranked =
        TestJson.at(JsonParser.parseString(report), "items").getAsJsonArray().asList().stream()
            .map(item -> TestJson.text(item, "name"))
            .toList();
    assertThat(ranked).isNotEqualTo(ranked.stream().sorted().toList());
    Folders.write(file, CODE);
  }

  private void install(String config, String place) throws IOException {
    Folders.write(home.resolve(place), Files.readString(CONFIGS.resolve(config)));
  }

  private Launch atHome(Launch editor) {
    return editor
        .with("HOME", home)
        .with("XDG_CONFIG_HOME", home.resolve(".config"))
        .with("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
  }

  private void play(Launch editor) throws IOException {
    atHome(editor).output(project);

    assertThat(Files.readAllLines(project.resolve("menu.txt"))).isEqualTo(ranked);
    List<String> expected = new ArrayList<>(acceptedMembers());
    List<String> saved = new ArrayList<>(savedLines());
    if (autoImports) {
      assertThat(saved).contains(ADDED_IMPORT);
      saved.remove(ADDED_IMPORT);
      expected.add(AUTO_IMPORT + "ict");
    }
    expected.addAll(NAMES.values());
    assertThat(saved).isEqualTo(expected);
  }

  /**
   * In each case of {@code guesses.json}, which VS Code's test reads too, the {@code keys} are
   * typed at {@code $0}, and with {@code pairs} the editor closes quotes. The menu must then hold
   * the {@code item}, or be shut if that is null. It is accepted, unless {@code then} is typed.
   */
  private void playGuesses(Launch editor, RealAnalyzer analyzer) throws IOException {
    serveWith(analyzer.wrapped());
    Folders.write(project.resolve("app.py"), "");
    Launch.of("python3", "-m", "venv", "--without-pip", ".venv").output(project);
    String packages =
        Launch.of(project.resolve(".venv/bin/python"), "-c")
            .and("import site; print(site.getsitepackages()[0])")
            .output(project);
    Folders.write(Path.of(packages.strip(), "numpy/__init__.py"), "");
    Path cases = Files.copy(PLAYERS.resolve("guesses.json"), project.resolve("guesses.json"));

    atHome(editor).output(project);

    JsonElement typed = JsonParser.parseString(Files.readString(project.resolve("typed.json")));
    var softly = new SoftAssertions();
    for (JsonElement each : JsonParser.parseString(Files.readString(cases)).getAsJsonArray()) {
      String name = TestJson.text(each, "name");
      softly
          .assertThat(TestJson.text(typed, name).replaceAll("(?m) +$", ""))
          .as(name)
          .isEqualTo(TestJson.text(each, "after"));
    }
    softly.assertAll();
  }

  private List<String> savedLines() throws IOException {
    try {
      return Files.readString(file).stripTrailing().lines().toList();
    } catch (NoSuchFileException e) {
      // Helix moves the file aside while it saves. Only a failed assertion is tried again.
      throw new AssertionError(file + " is missing", e);
    }
  }

  private List<String> acceptedMembers() {
    return Stream.concat((CODE + TYPED.get(0) + ranked.get(0)).lines(), AFTER_THE_FIRST.stream())
        .toList();
  }
}
