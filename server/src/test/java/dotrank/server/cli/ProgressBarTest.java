package dotrank.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

final class ProgressBarTest {
  private final StringWriter err = new StringWriter();

  @Test
  @Timeout(180)
  void itIsDrawnWhileNoStepIsTakenAndSaysWhatItWaitsFor() throws InterruptedException {
    try (var bar = new ProgressBar(new PrintWriter(err), false, Duration.ofMillis(10))) {
      bar.start("Ranking", 4, "dots");
      bar.step();
      bar.skip(1);
      bar.waitFor("indexing");
      while (!err.toString().contains("indexing")) {
        Thread.sleep(10);
      }
    }

    assertThat(err.toString()).containsPattern("2/4 dots, 1 from an earlier run, .*, indexing");
  }

  @Test
  void aQuickPreparationIsNotShown() {
    try (var bar = new ProgressBar(new PrintWriter(err), false, Duration.ofDays(1))) {
      bar.prepare("Reading", 1, "files");
      bar.step();
    }

    assertThat(err.toString()).isEmpty();
  }

  @Test
  void anUnfinishedBarIsWipedOffATerminal() {
    try (var bar = new ProgressBar(new PrintWriter(err), true, Duration.ofDays(1))) {
      bar.start("Ranking", 4, "dots");
    }

    assertThat(err.toString()).contains("0/4 dots").endsWith(Terminal.CLEAR_LINE);
  }
}
