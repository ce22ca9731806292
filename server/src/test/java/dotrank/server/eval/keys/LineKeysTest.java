package dotrank.server.eval.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Model;
import dotrank.runtime.ModelException;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.AddedLine;
import dotrank.runtime.dataset.FileEdit;
import dotrank.server.completion.Offer;
import dotrank.server.replay.WordTypist;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counting, on lists that keep the analyzer's order: a model of format 1 ranks no names. */
final class LineKeysTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          total        | total top       | 2 | 1
          total        | top total       | 4 | 1
          total        | totals total    | 5 | 1
          total        | other           | 5 | 0
          subtotals    | subtotal_ subtotals | 9 | 1
          f(total=1)   | total= total    | 6 | 1
          f(total=1)   | total           | 10 | 0
          f["total"]   | "total"         | 6 | 1
          """)
  void theFirstItemIsTakenForOneKeyAsSoonAsItIsTheWord(
      String code, String offered, int keys, int held) throws ModelException {
    List<AnalyzerItem> items =
        Stream.of(offered.split(" ", -1))
            .map(
                name ->
                    new AnalyzerItem(
                        name.replace("=", ""), 0, false, false, name.endsWith("="), ""))
            .toList();
    // The one letter of the callee is counted with the punctuation.
    AddedLine all = FileEdit.between("", code).lines().get(0);
    var line =
        new AddedLine(
            0,
            all.code(),
            all.words().stream().filter(word -> !word.name().equals("f")).toList(),
            List.of(),
            all.closers(),
            all.above(),
            all.below());

    try (Model model =
        Model.load(Path.of("../integration-tests/src/test/fixtures/format-1/model"))) {
      LineKeys counted =
          LineKeys.of(
              line,
              word ->
                  List.of(
                      new WordTypist<RuntimeException>(
                          Source.of(word.buffer().get()),
                          word.offset(),
                          letters -> new Offer(items, true),
                          model,
                          (at, offer) -> model.prepare(at))));

      assertThat(counted.total())
          .isEqualTo(new LineKeys.Keys(code.length(), keys, keys, 1, held, 0, 0, 0));
    }
  }
}
