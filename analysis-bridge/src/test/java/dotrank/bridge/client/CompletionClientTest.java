package dotrank.bridge.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.items.Member;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Needs the analyzers that {@code ./check} installs. */
final class CompletionClientTest {
  private static final Duration TIMEOUT = Duration.ofMinutes(3);

  @TempDir Path root;

  @ParameterizedTest
  @MethodSource("dotrank.bridge.analyzer.Analyzer#names")
  void givesBareNamesOnceEachHoweverTheTextIsSpelt(String name) throws AnalyzerException {
    try (var client = CompletionClient.start(Analyzer.named(name), root, Optional.empty())) {
      assertThat(namesAtEnd(client, "words = ['a']\nwords."))
          .contains("append", "sort")
          .doesNotHaveDuplicates();
      assertThat(namesAtEnd(client, "# a\u2028b\r\n\f\rword = 'a'\rsmile = '😀😀😀'; word."))
          .contains("upper")
          .doesNotContain("append");
    }
  }

  @Test
  void aLateAnswerIsAnErrorThatLeavesTheClientUsable() throws AnalyzerException {
    try (var client = CompletionClient.start(Analyzer.named("jedi"), root, Optional.empty())) {
      client.show(root.resolve("late.py"), "import os\nos.");

      assertThatThrownBy(() -> client.members(root.resolve("late.py"), 13, Duration.ZERO))
          .hasMessageContaining("jedi did not answer");
      client.hide(root.resolve("late.py"));
      assertThat(namesAtEnd(client, "'a'.")).contains("upper").doesNotContain("getcwd");
    }
  }

  private List<String> namesAtEnd(CompletionClient client, String text) throws AnalyzerException {
    Path file = root.resolve("a file.py");
    client.show(file, text + "\n");
    return client.members(file, text.length(), TIMEOUT).stream().map(Member::name).toList();
  }
}
