package dotrank.it;

import static dotrank.it.Connection.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands as a person at a terminal meets them. */
final class TerminalIT {
  private static final String BOLD = "\033[1m";
  private static final int CTRL_C = 3;

  /** A job in the background inherits an ignored SIGINT, which a terminal's job does not. */
  private static final String ON_A_TERMINAL =
      """
      import os, pty, signal, sys
      signal.signal(signal.SIGINT, signal.SIG_DFL)
      sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))
      """;

  @TempDir Path project;

  @BeforeEach
  void writeApp() {
    Folders.write(project.resolve("app.py"), "names = []\nnames.append(1)\nnames.append(2)\n");
  }

  @Test
  void onlyATerminalGetsColour() {
    Launch complete = Launch.dotrank("complete", "app.py:3:7", "--analyzer", "ty");

    assertThat(onATerminal(complete).output(project)).contains(BOLD, "append");
    assertThat(onATerminal(complete).with("NO_COLOR", 1).output(project))
        .contains("append")
        .doesNotContain(BOLD);
    assertThat(complete.run(project).toString())
        .contains("append")
        .doesNotContain("\033", "Waiting for");
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aTerminalIsToldWhatTakesTheTime() throws IOException {
    Launch stuck = Launch.dotrank("complete", "app.py:3:7").scripted("mute");
    Process terminal = onATerminal(stuck).start(project);

    String shown =
        new Scanner(terminal.getInputStream(), UTF_8).findWithinHorizon("Waiting for", 0);
    terminal.getOutputStream().write(CTRL_C);
    terminal.getOutputStream().flush();

    assertThat(shown).isNotNull();
    assertThat(Launch.exitStatusOf(terminal)).isEqualTo(130);
  }

  @ParameterizedTest
  @ValueSource(strings = {"complete app.py:3:7", "eval .", "extract . --out examples", "doctor"})
  void ctrlCLeavesNothingRunning(String command) throws IOException {
    Launch stuck = Launch.dotrank((Object[]) command.split(" ")).scripted("stubborn", "mute");
    Process terminal = onATerminal(stuck).start(project);
    CompletableFuture<String> screen = Launch.collect(terminal.getInputStream());
    eventually(
        () ->
            assertThat(
                    terminal
                        .descendants()
                        .flatMap(process -> process.info().commandLine().stream()))
                .as(
                    "the stubborn analyzer's child; the launcher sleeps too, while it waits for a build")
                .anyMatch(line -> line.endsWith("/sleep 600")));
    List<ProcessHandle> family = terminal.descendants().toList();

    terminal.getOutputStream().write(CTRL_C);
    terminal.getOutputStream().flush();

    assertThat(Launch.exitStatusOf(terminal)).isEqualTo(130);
    assertThat(screen.join()).doesNotContain("Exception");
    LifecycleIT.assertAllGone(family);
  }

  private static Launch onATerminal(Launch launch) {
    return Launch.of(Launch.CHECKOUT.resolve(".tools/tests/bin/python"), "-c", ON_A_TERMINAL)
        .and(launch.command().toArray())
        .with("TERM", "xterm");
  }
}
