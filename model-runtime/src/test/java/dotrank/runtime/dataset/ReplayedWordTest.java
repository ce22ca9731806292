package dotrank.runtime.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.runtime.dataset.encode.UnwrittenNames;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.ProjectView;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Words are replayed and labelled without a glimpse of what was not typed yet. */
class ReplayedWordTest {
  private static final String CODE =
      """
      from os import getcwd, sep

      def load(path):
          if path:
              text = open(path, mode=sep).read()
          else:
              return getcwd()

      def later(): pass
      """;

  @Test
  void everyWordHasACategory() {
    assertThat(ReplayedWord.allIn(CODE).stream().limit(16).map(w -> w.name() + " " + w.category()))
        .containsExactly(
            "from KEYWORD",
            "os IMPORTED_NAME",
            "import KEYWORD",
            "getcwd IMPORTED_NAME",
            "sep IMPORTED_NAME",
            "def KEYWORD",
            "load DEFINITION",
            "path DEFINITION",
            "if KEYWORD",
            "path NAME",
            "text NAME",
            "open NAME",
            "path NAME",
            "mode KEYWORD_ARGUMENT",
            "sep NAME",
            "read MEMBER");
  }

  @Test
  void theRestOfTheFunctionIsCutAway() {
    assertThat(wordAt("mode").textAsTyped()).endsWith("text = open(path, )\ndef later(): pass\n");
  }

  @Test
  void theFirstUseOfANameCanLackItsImport() {
    MissingImport missing = wordAt("getcwd()").missingImport().orElseThrow();

    assertThat(missing.removedFrom(CODE))
        .startsWith("from os import         sep\n")
        .hasSameSizeAs(CODE);
    assertThat(missing.isAddedBy(new AnalyzerItem("getcwd", 0, false, false, false, "os")))
        .isTrue();
    assertThat(missing.isAddedBy(new AnalyzerItem("getcwd", 0, false, false, false, "posix")))
        .isFalse();
  }

  @Test
  void eachProbeIsItsLineAsFarAsItWasTyped() {
    List<Question> questions =
        Stream.of("path:\n", "mode", "else", "getcwd()")
            .map(word -> new Question(CODE.indexOf(word), 1, false))
            .toList();

    ProbedText probed = new ProbedText(CODE, questions);

    assertThat(probed.text())
        .contains(
            """
                if p: pass
                if path:
                    text = open(path, m)
                    text = open(path, mode=sep).read()
                    e
                else:
                    if __name__: return g
                    return getcwd()
            """);
    assertThat(probed.text().substring(0, probed.cursor(1))).endsWith("open(path, m");
  }

  @Test
  void aNameThatOnlyTheHiddenTextBindsLeavesTheList() {
    ReplayedWord word = wordAt("path:\n");
    var context = CompletionContext.at(ParsedFile.of(word.textAsTyped()), word.offset());
    var place =
        new NamePlace(
            (NameContext) context.orElseThrow(), ProjectView.empty(), UsageTable.EMPTY, true);
    List<AnalyzerItem> offered =
        Stream.of("later", "path", "text", "tuple")
            .map(n -> new AnalyzerItem(n, 0, false, false))
            .toList();

    assertThat(
            new UnwrittenNames(ParsedFile.of(CODE), new IntHashSet()).removedFrom(offered, place))
        .extracting(AnalyzerItem::name)
        .containsExactly("later", "path", "tuple");
  }

  private static ReplayedWord wordAt(String text) {
    return ReplayedWord.allIn(CODE).stream()
        .filter(word -> word.offset() == CODE.indexOf(text))
        .findFirst()
        .orElseThrow();
  }
}
