package dotrank.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import picocli.CommandLine.ParseResult;

final class DoctorCommandTest {
  @Test
  void takesTheOptionsThatAnEditorGivesTheServer() {
    ParseResult doctor =
        parse("--stdio --no-stars --top 3 --exclude a --exclude b --analyzer ty --log-file log");

    assertThat(doctor.matchedOptionValue("--analyzer", "")).isEqualTo("ty");
    assertThat(doctor.commandSpec().commandLine().getUsageMessage())
        .contains("--analyzer")
        .doesNotContain("stars", "--top");
  }

  @Test
  void refusesAnOptionThatTheServerLacksToo() {
    assertThatThrownBy(() -> parse("--no-star")).hasMessageContaining("--no-star");
  }

  private static ParseResult parse(String options) {
    return Main.commandLine().parseArgs(("doctor " + options).split(" ")).subcommand();
  }
}
