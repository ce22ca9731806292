package dotrank.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dotrank eval --keys}. */
final class EvalKeysIT {
  private static final String OLD = "import json\n";
  private static final String ADDED =
      "def save(records, stream):\n    stream.write(json.dumps(records, indent=2) + 'end')\n";

  @TempDir Path folder;

  @Test
  void aCommitsLinesAreTypedAndEveryKeyIsCountedOnce() {
    TestRepository.create(folder.resolve("shop"))
        .write("app.py", OLD)
        .commit()
        .write("app.py", OLD + ADDED)
        .commit();

    EvalReport report = EvalReport.of(eval("--history", 1, "--json"), folder);

    assertThat(report.number("lines")).isEqualTo(2);
    assertThat(report.number("keys"))
        .isEqualTo(ADDED.lines().mapToInt(line -> line.strip().length()).sum());
    assertThat(report.number("saved.dotrank")).isGreaterThan(report.number("saved.analyzer"));
    assertThat(report.number("saved.analyzer")).isPositive();
    assertThat(sum(report, "share")).isCloseTo(1, within(1e-9));
    assertThat(sum(report, "dotrank")).isCloseTo(1 - report.number("saved.dotrank"), within(1e-9));
    assertThat(report.number("parts.keyword_arguments.held")).isEqualTo(1);
    assertThat(report.number("parts.words_in_strings.dotrank"))
        .isEqualTo(report.number("parts.words_in_strings.share"))
        .isPositive();
  }

  @Test
  void aScriptIsTypedFromTheTopIntoOneShortTable() {
    Folders.write(folder.resolve("shop/app.py"), OLD + ADDED);

    assertThat(eval("--from-top").output(folder))
        .containsSubsequence(
            "3 lines of 88 keys",
            "Keys saved:",
            "behind dotrank",
            "members",
            "keyword arguments",
            "punctuation");
  }

  @Test
  void ghostTextSavesKeysWhereLinesRepeat() {
    String repeating = GhostTextIT.REPEATING.stripTrailing() + "\n";
    TestRepository.create(folder.resolve("shop"))
        .write("app.py", repeating)
        .commit()
        .write("app.py", repeating + "    " + GhostTextIT.LINE + "\n")
        .commit();

    EvalReport with = EvalReport.of(eval("--history", 1, "--json"), folder);
    EvalReport without = EvalReport.of(eval("--history", 1, "--json", "--no-lines"), folder);

    assertThat(with.number("ghostText.shown")).isPositive();
    assertThat(with.number("ghostText.right")).isEqualTo(1);
    assertThat(with.number("ghostText.savedWithout")).isEqualTo(without.number("saved.dotrank"));
    assertThat(with.number("saved.dotrank")).isGreaterThan(without.number("saved.dotrank") + 0.2);
    assertThat(sum(with, "dotrank")).isCloseTo(1 - with.number("saved.dotrank"), within(1e-9));
  }

  @Test
  void optionsThatDoNotFitAreRefused() {
    assertThat(eval().run(folder).err()).contains("--history or --from-top");
    assertThat(eval("--from-top", "--misses").run(folder).err()).contains("leave out", "--misses");
  }

  private static double sum(EvalReport report, String key) {
    return TestJson.at(report.json(), "parts").getAsJsonObject().keySet().stream()
        .mapToDouble(part -> report.number("parts." + part + "." + key))
        .sum();
  }

  private static Launch eval(Object... arguments) {
    return Launch.dotrank("eval", "--keys", "shop", "--analyzer", "pyrefly").and(arguments);
  }
}
