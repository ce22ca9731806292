package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One menu of members and guesses, with the shipped model. */
@ParameterizedClass
@EnumSource(
    names = {"PYREFLY", "TY", "PYRIGHT"},
    value = RealAnalyzer.class)
final class MergedGuessesIT {
  private static final String OPTIONS =
      """
      import argparse

      parser = argparse.ArgumentParser()
      parser.add_argument("--max-depth", type=int)
      args = parser.parse_args()
      print(args.$0)
      """;

  @TempDir static Path project;
  private static TestEditor editor;
  private static TestEditor alone;

  @Parameter RealAnalyzer analyzer;

  @BeforeParameterizedClassInvocation
  static void start(RealAnalyzer analyzer) {
    alone = new TestEditor(analyzer.alone(), project);
    editor = TestEditor.ready(analyzer.wrapped(), project);
    alone.initialize();
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    editor.close();
    alone.close();
  }

  @Test
  void anOptionIsGuessedAboveTheAnalyzersItemsAndNoneOfThoseIsLost() {
    ShownMenu menu = editor.menuAt(OPTIONS);

    assertThat(menu.guesses()).contains("max_depth");
    assertThat(menu.names()).containsSubsequence("max_depth", "__class__");
    assertThat(menu.starred()).noneMatch(name -> name.startsWith("_"));
    assertThat(menu.members()).containsExactlyInAnyOrderElementsOf(alone.menuAt(OPTIONS).names());
  }

  @Test
  void aParameterIsGuessedAtItsFirstAssignment() {
    ShownMenu menu =
        editor.menuAt(
            """
            class Parcel:
                def __init__(self, sender, weight):
                    self.sender = sender
                    self.$0
            """);

    assertThat(menu.guesses()).contains("weight").hasSizeLessThanOrEqualTo(5);
    assertThat(menu.names()).containsSubsequence("weight", "sender");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$0", "s$0", "sh$0"})
  void aStringGetsNoGuess(String typed) {
    String code = "def f(title):\n    title.sparkle()\n\ndef g(title: str):\n    return title.";

    assertThat(editor.menuAt(code + typed).guesses()).isEmpty();
  }

  @Test
  void theSettingTurnsThemOff() {
    try (TestEditor without =
        TestEditor.ready(Launch.dotrank("--analyzer", analyzer, "--no-guesses"), project)) {
      ShownMenu menu = without.menuAt(OPTIONS);

      assertThat(menu.isRanked()).isTrue();
      assertThat(menu.guesses()).isEmpty();
    }
  }
}
