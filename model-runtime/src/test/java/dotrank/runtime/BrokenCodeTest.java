package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.dataset.ProbedText;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.runtime.dataset.WordQuestions;
import dotrank.runtime.internal.syntax.Lexer;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Fuzzes the lexer, and everything that reads its tokens, with jumbled Python. */
class BrokenCodeTest {
  private static final String FRAGMENTS =
      "a|b.|.|.c|self.x|self.|super()|def |def f(|class |class A(|import |from | as |for | in |with |if |"
          + "except |lambda |return |async |:|=|,|;|(|)|[|]|{|}|'|\"|'''|f'|f\"|rt'|f'''|\\|\\N{|#|%|!|@|"
          + "1|1.|0x|1e|...|->|\n|\n|\n  |\n    |\n\t|\f| |é|😀|\uFEFF|\uD83D|\0";

  @Provide
  Arbitrary<String> code() {
    return Arbitraries.of(FRAGMENTS.split("\\|", -1))
        .list()
        .ofMaxSize(60)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 5000)
  void tokensAreInOrderAndIndentsBalance(@ForAll("code") String text) {
    Tokens tokens = Lexer.lex(text);
    int position = 0;
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      assertThat(tokens.start(i)).isBetween(position, tokens.end(i));
      position = tokens.end(i);
      depth += tokens.kind(i) == TokenKind.INDENT ? 1 : tokens.kind(i) == TokenKind.DEDENT ? -1 : 0;
      assertThat(depth).isNotNegative();
    }
    assertThat(position).isLessThanOrEqualTo(text.length());
    assertThat(depth).isZero();
  }

  @Property(seed = "2", tries = 2000)
  void lineEndsMakeNoDifference(@ForAll("code") String text) {
    assertThat(spellings(text.replace("\n", "\r\n"))).isEqualTo(spellings(text));
    assertThat(spellings(text.replace('\n', '\r'))).isEqualTo(spellings(text));
  }

  @Property(seed = "3", tries = 1500)
  void everyDotCanBeRanked(@ForAll("code") String text) {
    Source source = Source.of(text);
    for (int offset = 0; offset <= text.length(); offset++) {
      Dot dot = source.dotAt(offset).orElse(null);
      if (dot != null) {
        assertThat(text.substring(dot.memberStart(), offset)).isEqualTo(dot.prefix());
        Ranking ranking = Snippet.MODEL.prepare(dot);
        assertThat(ranking.rank(Snippet.candidates("a c x"))).hasSize(3);
      }
    }
  }

  @Property(seed = "4", tries = 5000)
  void everyAccessCanBeReplayed(@ForAll("code") String text) {
    for (ReplayedDot access : ReplayedDot.allIn(text)) {
      assertThat(Source.of(access.textAsTyped()).dotAt(access.offset())).isPresent();
    }
  }

  @Property(seed = "5", tries = 200)
  void everyCompletionCanBeRanked(@ForAll("code") String text) {
    Source source = Source.of(text);
    for (int offset = 0; offset <= text.length(); offset++) {
      Completion completion = source.completionAt(offset).orElse(null);
      assertThat(completion != null && completion.kind() == Completion.Kind.MEMBER)
          .isEqualTo(source.dotAt(offset).isPresent());
      if (completion != null) {
        assertThat(text.substring(completion.start(), offset)).isEqualTo(completion.prefix());
        assertThat(Snippet.MODEL.prepare(completion).rank(Snippet.candidates("a c x"))).hasSize(3);
      }
    }
  }

  @Property(seed = "6", tries = 2000)
  void everyWordCanBeProbed(@ForAll("code") String text) {
    List<Question> questions = WordQuestions.in("", text, Integer.MAX_VALUE, true);
    ProbedText probed = new ProbedText(text, questions);
    for (int i = 0; i < questions.size(); i++) {
      Question question = questions.get(i);
      assertThat(probed.text().substring(0, probed.cursor(i)))
          .endsWith(text.substring(question.at(), question.at() + question.letters()));
    }
  }

  @Property(seed = "7", tries = 200)
  void everyWordCanBeGuessed(@ForAll("code") String text) {
    Source source = Source.of(text);
    for (int offset = 0; offset <= text.length(); offset++) {
      Completion word = source.wordAt(offset).orElse(null);
      if (word != null) {
        assertThat(text.substring(word.start(), offset)).isEqualTo(word.prefix());
        assertThat(word.importOffset()).isBetween(0, word.start());
        Ranking ranking = Snippet.MODEL.prepare(word).withAllGuesses(List.of(), false);
        assertThat(Snippet.names(ranking.suggest(List.of()))).allMatch(word::fits);
        assertThat(ranking.signatureOf("a")).doesNotContain("\n");
      }
    }
  }

  private static List<String> spellings(String text) {
    Tokens tokens = Lexer.lex(text);
    return IntStream.range(0, tokens.size()).mapToObj(tokens::spelling).toList();
  }
}
