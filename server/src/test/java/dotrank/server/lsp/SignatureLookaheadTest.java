package dotrank.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.bridge.items.Parameters;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.rpc.Message;
import dotrank.bridge.rpc.RequestId;
import dotrank.server.document.Document;
import dotrank.server.document.DocumentPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentItem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class SignatureLookaheadTest {
  private static final JsonSlice SIGNATURE =
      JsonSlice.of(Map.of("signatures", List.of(Map.of("label", "(path, mode='r')"))));

  private final List<Message> sent = new ArrayList<>();
  private final SignatureLookahead signatures = new SignatureLookahead(sent::add);

  @BeforeEach
  void initialize() {
    signatures.initialized(
        JsonSlice.of(Map.of("capabilities", Map.of("signatureHelpProvider", Map.of()))));
  }

  @Test
  void anAnswerServesEveryLetterOfItsArgumentAndNoOther() {
    ask("open(p,");
    assertThat(signatures.takes(Message.response(sent.get(0).id(), SIGNATURE))).isTrue();
    ask("open(p, mo");

    assertThat(sent).hasSize(1);
    assertThat(keywordsAt("open(p, mo")).containsExactly("mode");
    assertThat(keywordsAt("open(p, f(mo")).isEmpty();
    assertThat(keywordsAt("save(p, mo")).isEmpty();
  }

  @Test
  void aRequestThatGaveWayIsCancelledAndAskedAgainAndNoAnswerReachesTheEditor() {
    ask("open(");
    signatures.giveWay();
    ask("open(m");

    assertThat(sent)
        .extracting(Message::method)
        .containsExactly(Parameters.METHOD, "$/cancelRequest", Parameters.METHOD);
    assertThat(signatures.takes(Message.response(sent.get(0).id(), SIGNATURE))).isTrue();
    assertThat(keywordsAt("open(m")).isEmpty();
    assertThat(signatures.takes(Message.response(RequestId.fresh(), SIGNATURE))).isFalse();
  }

  @Test
  void nothingIsAskedOutsideAnArgumentOrOfAnAnalyzerThatCannotAnswer() {
    ask("x = mo");
    signatures.initialized(JsonSlice.EMPTY);
    ask("open(");

    assertThat(sent).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          def f(self: A, a, /, b: int = 1, *c, d: dict[str, int] = ..., **e) -> X: ... | 0 | b d
          (a: Unknown, b: int = 1, ..., d = {}) -> None                              | 5 | d
          (a, b = ',', c = ')', d: Callable[[int, int], str] =) -> Any               | 1 | b c d
          f(__x, *, key=None)                                                        | 0 | key
          Unknown                                                                    | 0 | ``
          """)
  void theKeywordsAreReadFromEachAnalyzersLabel(String label, int positional, String keywords) {
    JsonSlice answer = JsonSlice.of(Map.of("signatures", List.of(Map.of("label", label))));

    assertThat(String.join(" ", Parameters.in(answer).keywordsAfter(positional)))
        .isEqualTo(keywords);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(a, *b, c=1) | true",
        "(a, **b) | false",
        "(a, ...) | false",
        "() -> Any | false",
        "Unknown | false"
      })
  void onlyAKnownCalleeWithoutKwargsTakesNoOtherKeyword(String label, boolean closed) {
    JsonSlice answer = JsonSlice.of(Map.of("signatures", List.of(Map.of("label", label))));

    assertThat(Parameters.in(answer).closed()).isEqualTo(closed);
  }

  private void ask(String code) {
    signatures.ask(endOf(code), new Position(0, code.length()));
  }

  private List<String> keywordsAt(String code) {
    return signatures.at(endOf(code)).get().keywordsAfter(1);
  }

  private static DocumentPosition endOf(String code) {
    var document = Document.of(new TextDocumentItem("untitled:a", "python", 1, code));
    return new DocumentPosition(document, code.length(), List.of(), Optional.empty());
  }
}
