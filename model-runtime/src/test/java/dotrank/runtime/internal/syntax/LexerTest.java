package dotrank.runtime.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What CPython cannot vouch for: half-typed code, and syntax newer than the Python at hand. */
class LexerTest {
  private static String lexed(String text) {
    Tokens tokens = Lexer.lex(text);
    return IntStream.range(0, tokens.size())
        .mapToObj(
            i ->
                switch (tokens.kind(i)) {
                  case NEWLINE, INDENT, DEDENT, ERROR -> tokens.kind(i).name();
                  default -> tokens.text(i);
                })
        .collect(Collectors.joining("|"));
  }

  @Test
  void templateStringsHaveFields() {
    assertThat(lexed("Rt'a{b.c!r:>{w}}d'")).isEqualTo("Rt'|a|{|b|.|c|!|r|:|>|{|w|}|}|d|'|NEWLINE");
  }

  @Test
  void aFieldMayReuseTheQuoteAndSpanLines() {
    assertThat(lexed("f\"{d[\"k\"] # why\n}{{x}}\""))
        .isEqualTo("f\"|{|d|[|\"k\"|]|}|{{x}}|\"|NEWLINE");
  }

  @Test
  void aCharacterNameIsNoField() {
    assertThat(lexed("f'\\N{EM DASH}{a}'")).isEqualTo("f'|\\N{EM DASH}|{|a|}|'|NEWLINE");
  }

  @Test
  void anUnclosedStringEndsWithItsLine() {
    assertThat(lexed("a = 'b\nc.d")).isEqualTo("a|=|'b|NEWLINE|c|.|d|NEWLINE");
    assertThat(lexed("a = f'b\nc.d")).isEqualTo("a|=|f'|b|NEWLINE|c|.|d|NEWLINE");
  }

  @Test
  void anUnclosedFieldEndsWithItsString() {
    assertThat(lexed("f\"{a.\"\nb")).isEqualTo("f\"|{|a|.|\"|NEWLINE|b|NEWLINE");
  }

  @Test
  void anUnclosedBracketEndsBeforeTheNextStatement() {
    assertThat(lexed("if x:\n  f(a.\ndef g(): pass"))
        .isEqualTo("if|x|:|NEWLINE|INDENT|f|(|a|.|NEWLINE|DEDENT|def|g|(|)|:|pass|NEWLINE");
  }

  @Test
  void magicLinesAreComments() {
    assertThat(lexed("%cd it's (here\n!ls\na % b")).isEqualTo("a|%|b|NEWLINE");
  }

  @Test
  void namesMayBeInAnyScript() {
    assertThat(lexed("größe.名前 😀 𝒳")).isEqualTo("größe|.|名前|ERROR|𝒳|NEWLINE");
  }

  @Test
  void deepNestingNeedsNoStack() {
    assertThat(Lexer.lex("f'{(".repeat(100_000)).size()).isEqualTo(300_001);
  }
}
