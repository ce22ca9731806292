package dotrank.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The example in the manual, run with this module and its dependencies alone. */
class LibraryExampleTest {
  private static final Path EXAMPLE = Path.of("../examples/Rank.java");

  @Test
  void itRanks() throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                EXAMPLE.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("write", "close");
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void theManualShowsThatFile() throws Exception {
    assertThat(Path.of("../docs/install.md")).content(UTF_8).contains(Files.readString(EXAMPLE));
  }
}
