package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.python.SearchPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./dotrank} as a newcomer meets it. */
final class LauncherIT {
  /** As with the wheel, a pyright on the PATH comes before the analyzer that dotrank brings. */
  private static final String DEFAULT_ANALYZER =
      Stream.of("pyright", "basedpyright")
          .filter(
              name -> SearchPath.of(System.getenv(), "PATH").find(name + "-langserver").isPresent())
          .findFirst()
          .orElse("pyrefly");

  @TempDir Path folder;

  @Test
  void worksThroughALinkFromAnyFolder() throws IOException {
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), Launch.CHECKOUT.resolve("dotrank"));

    assertThat(Launch.of(link, "--version").output(folder)).matches("dotrank \\d+\\.\\d+\\.\\d+\n");
    assertThat(Launch.of(link, "--help").output(folder))
        .contains("complete", "doctor", "Examples:");
  }

  @Test
  void theDefaultAnalyzerIsTheWheelsThoughAllAreInstalled() {
    Folders.write(folder.resolve("app.py"), "import os\nos.");
    Launch complete = Launch.dotrank("complete", "app.py:2:4").with("DOTRANK_ANALYZER_PATH", "");

    assertThat(complete.output(folder)).contains("in " + DEFAULT_ANALYZER, "path");
  }

  @Test
  @Tag("slow")
  void aFreshCloneSetsItselfUpOnceAndAgainOnlyAfterAChange() throws IOException {
    Path clone = Folders.freshClone(folder.resolve("a folder with spaces"));
    Folders.write(folder.resolve("app.py"), "import os\nos.");
    Launch complete =
        Launch.of(clone.resolve("dotrank"), "complete", "app.py:2:4")
            .with("DOTRANK_ANALYZER_PATH", "");

    Launch.Outcome first = complete.run(folder);
    assertThat(first.err()).contains("building", "installing pyrefly");
    try (Stream<Path> installed = Files.list(clone.resolve(".tools"))) {
      assertThat(installed).containsExactly(clone.resolve(".tools/pyrefly"));
    }
    assertThat(first.out()).startsWith("  #").contains("in " + DEFAULT_ANALYZER, "path");
    assertThat(complete.run(folder)).isEqualTo(new Launch.Outcome(0, first.out(), ""));

    Files.delete(clone.resolve("server/src/main/java/dotrank/server/cli/package-info.java"));
    Launch.Outcome changed = complete.and("--analyzer", "jedi").run(folder);
    assertThat(changed.err()).contains("building", "installing jedi-language-server");
    assertThat(changed.out()).contains("in jedi", "path");
  }
}
