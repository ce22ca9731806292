package dotrank.it;

import static dotrank.it.EvalReport.eval;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code dotrank eval --kinds}. */
final class EvalKindsIT {
  private static final List<String> KINDS =
      List.of("members", "names", "keywords", "arguments", "imports", "auto-imports");
  private static final Path MEMBERS_ONLY = FormatOneIT.FIXTURES.resolve("model");
  private static final String OLD = "import json\n";
  private static final String APP =
      OLD
          + """
          from pathlib import Path

          def save(zpath, zdata):
              Path(zpath).write_text(json.dumps(zdata, indent=zlater))
          zlater = 2
          """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"PYREFLY", "TY"})
  void eachKindOfACommitIsAskedWithItsLettersAndScored(RealAnalyzer analyzer) {
    TestRepository.create(folder.resolve("shop"))
        .write("app.py", OLD)
        .commit()
        .write("app.py", APP.replace("zlater = 2\n", "").replace("zlater", "2"))
        .commit();

    EvalReport report =
        report(
            eval("--history", 1, "shop", "--kinds", "all", "--against", MEMBERS_ONLY)
                .and("--analyzer", analyzer));

    assertThat(KINDS)
        .map(kind -> after(0, kind, report).number("all.cases"))
        .containsExactly(2.0, 4.0, 3.0, 1.0, 2.0, 1.0);
    assertThat(after(3, "keywords", report).number("all.cases")).as("def is whole").isEqualTo(2);
    assertThat(after(1, "names", report).number("offered.cases")).isEqualTo(4);
    assertThat(after(1, "arguments", report).number("offered.cases")).isEqualTo(1);
    assertThat(after(3, "auto-imports", report).number("offered.cases")).isEqualTo(1);
    EvalReport names = after(1, "names", report);
    assertThat(names.number("all.against.mrr"))
        .as("a model of members leaves the list alone")
        .isEqualTo(names.number("all.analyzer.mrr"));
    assertThat(names.number("all.dotrank.mrr")).isGreaterThan(names.number("all.analyzer.mrr"));
    assertThat(report.number("kinds.names.keystrokes.inFull")).isEqualTo(4.5);
    assertThat(report.number("kinds.names.keystrokes.saved"))
        .isCloseTo(
            report.number("kinds.names.keystrokes.analyzer")
                - report.number("kinds.names.keystrokes.dotrank"),
            within(1e-9));
  }

  @Tag("slow")
  @Test
  void soWithPyright() {
    eachKindOfACommitIsAskedWithItsLettersAndScored(RealAnalyzer.PYRIGHT);
  }

  @Test
  void fromTheTopANameBelowIsNotOfferedAndEachImportIsTakenOutOnce() {
    Folders.write(folder.resolve("shop/app.py"), APP);

    String printed =
        Launch.dotrank("eval", "shop", "--from-top", "--misses", "--analyzer", "pyrefly")
            .and("--kinds", "names,auto-imports", "--letters", "1,2")
            .output(folder);

    assertThat(printed)
        .containsSubsequence(
            "Misses among names, with letters typed: 1",
            "shop/app.py:5:54: Path(zpath).write_text(json.dumps(zdata, indent=z",
            "wanted zlater (not offered), name list of",
            "wanted Path (import pathlib) (not offered)",
            "wanted json (import json) (not offered)",
            "of all words",
            "where the analyzer offers the word",
            "Keystrokes a word")
        .containsPattern("auto-imports +1 +2 ");
  }

  @Test
  void aFinishedProjectIsReplayedWithKeptAnswersOrFromItsExamples() {
    Folders.write(folder.resolve("shop/app.py"), APP);
    Launch finished =
        eval("shop", "--kinds", "members,imports", "--letters", 1, "--answers", "kept")
            .and("--analyzer", "pyrefly");
    Launch.dotrank("extract", "shop", "--out", "examples", "--words", 99, "--analyzer", "pyrefly")
        .output(folder);

    EvalReport report = report(finished);
    Launch.Outcome stored = eval("examples/shop", "--kinds", "names", "--", "false").run(folder);

    assertThat(after(0, "members", report).number("offered.cases")).isEqualTo(2);
    assertThat(after(0, "imports", report).number("offered.cases")).isEqualTo(3);
    assertThat(report(finished)).isEqualTo(report);
    assertThat(EvalReport.parse(stored.out()).list("kinds.names.letters"))
        .anySatisfy(after -> assertThat(after.number("offered.cases")).isPositive());
    assertThat(stored.err()).contains("saw whole files");
  }

  /** The report for the number of letters at this place of {@code --letters}. */
  private static EvalReport after(int place, String kind, EvalReport report) {
    return report.list("kinds." + kind + ".letters").get(place);
  }

  private EvalReport report(Launch eval) {
    return EvalReport.of(eval, folder);
  }
}
