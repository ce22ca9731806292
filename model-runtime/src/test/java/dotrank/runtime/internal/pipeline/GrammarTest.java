package dotrank.runtime.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Grammar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrammarTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          f($0)                       | int None not lambda indent= x@m | in or is as if return
          f(a=1, $0)                  | b=                    | a= table None x@m
          f($0, a=1)                  | b= table              | a=
          f(**rest, $0)               | b=                    | table
          f(lambda k, d=1: k, $0)     | table d=              | in
          f(a=$0)                     | table None            | b= or
          f([$0])                     | table                 | b=
          x = $0                      | None await yield      | nonlocal in b=
          $0                          | if import x x@m       | and as in is or
          with open(p) $0             | as                    | args None x@m
          if a not $0                 | in                    | int not
          if a is not $0              | None int              | in
          yield $0                    | from x                | in
          async $0                    | def for with          | default None
          class A($0): pass           | metaclass= Base       | in
          def f($0): pass             | self                  | class None x@m b=
          from ...$0                  | package import        | None
          d["$0"]                     | in key                | x@m b=
          a.$0                        | index                 | in None
          """)
  void onlyWhatPythonForbidsIsRuledOut(String code, String allowed, String ruledOut) {
    Predicate<CandidateName> grammar = Grammar.at(Scripted.contextAt(code));

    assertThat(Scripted.items(allowed)).allMatch(grammar);
    assertThat(Scripted.items(ruledOut)).noneMatch(grammar);
  }

  @Test
  void everyWordOfTheTrainingPackageMayStandWhereItDoes() throws IOException {
    List<String> words = new ArrayList<>();
    List<String> ruledOut = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("../models/src"))) {
      for (Path path : files.filter(file -> file.toString().endsWith(".py")).toList()) {
        String text = Files.readString(path);
        ParsedFile file = ParsedFile.of(text);
        for (ReplayedWord word : ReplayedWord.namesIn(text, file)) {
          int index = file.chunks().get(word.cut.chunk()).names().countBefore(word.cut.token());
          boolean keyword = word.category() == ReplayedWord.Category.KEYWORD_ARGUMENT;
          words.add(word.name());
          if (!word.isQuoted()
              && !Grammar.at(new NameContext(file, word.cut.chunk(), index, "", false))
                  .test(new CandidateName(word.name(), 0, false, false, keyword, ""))) {
            ruledOut.add(path + ":" + word.offset());
          }
        }
      }
    }

    assertThat(words).hasSizeGreaterThan(10_000);
    assertThat(ruledOut).isEmpty();
  }
}
