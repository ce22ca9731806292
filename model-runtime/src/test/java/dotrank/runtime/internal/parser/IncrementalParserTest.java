package dotrank.runtime.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Lexer;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reading after edits must give what reading from scratch gives, and redo little. */
class IncrementalParserTest {
  private static final String CODE =
      """
      import numpy as np
      log = logging.getLogger()

      class Cart(Model):
          limit = settings.LIMIT
          class Meta:
              order = np.array()

          def __init__(self, client: Client):
              self.client = client

          # About total.
          @cached.property
          async def total(self):
              def inner(a): return a.b
              return self.client.get(np.sum)
          if log.enabled:
              def trace(self): log.debug()
      cart = Cart()
      def main():
          cart.total()
      """;
  private static final String[] TYPED =
      ("|.|a|\n|\r|\n    |\n        |    |\t|(|)|'''|'|#|\\|@|:|def f():|class B(A):|async |f'{|"
              + "import os as np\n|log = make()\n|self.client = Other()\n|if x:\n")
          .split("\\|", -1);

  @Test
  void anyEditsReadAsTheirResultWould() {
    Random random = new Random(1);
    for (int session = 0; session < 400; session++) {
      String text = CODE.repeat(2);
      IncrementalParser parser = IncrementalParser.of(ParsedFile.of(text));
      for (int edit = 0; edit < 15; edit++) {
        int start = random.nextInt(text.length() + 1);
        start = random.nextBoolean() ? start : text.lastIndexOf('\n', start) + 1;
        int removed = List.of(0, 0, 1, 4, random.nextInt(300)).get(random.nextInt(5));
        int end = Math.min(text.length(), start + removed);
        String typed = TYPED[random.nextInt(TYPED.length)];
        text = text.substring(0, start) + typed + text.substring(end);
        parser = parser.replace(start, end, typed);
        assertThat(parser.text()).isEqualTo(text);
        if (random.nextBoolean()) {
          ParsedFile edited = parser.parse();
          assertThat(described(edited)).as(text).isEqualTo(described(ParsedFile.of(text)));
          assertThat(edited.chunks().stream().flatMap(p -> spellings(p.tokens()).stream()).toList())
              .isEqualTo(spellings(Lexer.lex(text)));
          parser = IncrementalParser.of(edited);
        }
      }
    }
  }

  @Test
  void typingInAFunctionLeavesTheOthersAsTheyWere() {
    String text = CODE.repeat(100);
    assertThat(chunksParsedAgain(text, text.indexOf("np.sum", 9000), "np., ")).isEqualTo(1);
  }

  @Test
  void aNewGlobalLeavesAloneWhatDoesNotUseIt() {
    assertThat(chunksParsedAgain(CODE.repeat(100), 0, "other = np.array()\n")).isEqualTo(1);
  }

  @Test
  void aScriptWithoutFunctionsIsReadAgainInPart() {
    String text =
        IntStream.range(0, 5000)
            .mapToObj("x%d = os.getcwd()\n"::formatted)
            .collect(Collectors.joining());
    assertThat(ParsedFile.of(text).chunks()).hasSizeGreaterThan(10);
    assertThat(chunksParsedAgain(text, text.indexOf("x2500"), "os.\n")).isBetween(1L, 4L);
  }

  private static long chunksParsedAgain(String text, int offset, String typed) {
    ParsedFile before = ParsedFile.of(text);
    List<Brackets> known = before.chunks().stream().map(ParsedChunk::brackets).toList();
    return IncrementalParser.of(before).replace(offset, offset, typed).parse().chunks().stream()
        .filter(chunk -> !known.contains(chunk.brackets()))
        .count();
  }

  private static List<String> spellings(Tokens tokens) {
    return IntStream.range(0, tokens.size()).mapToObj(tokens::spelling).toList();
  }

  private static List<Object> described(ParsedFile parsed) {
    List<Object> found = new ArrayList<>();
    for (ParsedChunk chunk : parsed.chunks()) {
      found.add(chunk.tokenChunk().text());
      for (MemberAccess access : chunk.accesses()) {
        Site site = access.site();
        found.add(
            List.of(access.dot(), access.origin(), access.rootOrigin(), site.block(), site.base()));
        found.add(Arrays.toString(site.facets().asQuery()));
      }
      for (Occurrence occurrence : chunk.occurrences()) {
        found.add(
            List.of(occurrence.text(), occurrence.classKey(), Arrays.toString(occurrence.row())));
      }
    }
    return found;
  }
}
