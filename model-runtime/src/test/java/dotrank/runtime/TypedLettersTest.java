package dotrank.runtime;

import static dotrank.runtime.Snippet.at;
import static dotrank.runtime.Snippet.names;
import static dotrank.runtime.Snippet.rankedAt;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the user typed wins over what the model prefers. */
class TypedLettersTest {
  private static final String LOGGING = "ERROR Logger error exception getLogger log logMore";

  @Test
  void aNameTypedInFullComesFirst() {
    assertThat(rankedAt("import json\ntext = json.dump$0", "dumps dump load"))
        .containsExactly("dump", "dumps", "load");
  }

  @Test
  void theTypedCaseComesBeforeAnyOther() {
    assertThat(rankedAt("import logging\nlogging.E$0", LOGGING)).startsWith("ERROR");
    assertThat(rankedAt("import logging\nlogging.basicConfig(level=logging.e$0)", LOGGING).get(2))
        .isEqualTo("ERROR");
  }

  @Test
  void aNameThatOnlyContainsTheLettersComesAfterAllThatStartWithThem() {
    assertThat(rankedAt("import logging\nlogger = logging.log$0", LOGGING))
        .startsWith("log", "logMore", "Logger");
  }

  @Test
  void guessesFollowTheSameOrder() {
    String code = "def a(pump):\n" + "    pump.Prime()\n    pump.primer()\n".repeat(3);
    assertThat(names(at(code + "    return pump.prime\ndef b(pump):\n    pump.prime$0").guess()))
        .startsWith("prime", "primer")
        .contains("Prime");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def a(widget):\n    return {\"class\": widget.$0}",
        "def a(widget):\n    return {\"class\": widget.cl$0}",
        "def a(mail):\n    send['from'] = mail.fr$0",
        "def a(mail):\n    x = None\n    return mail.No$0",
        "def a(mail):\n    x = True\n    return mail.True$0"
      })
  void aKeywordIsNeverGuessed(String code) {
    assertThat(names(at(code).guess())).doesNotContain("class", "from", "None", "True");
  }

  @Test
  void theMenuHasGuessesOnlyWhereNothingIsOffered() {
    Ranking ranking = at("def a(line):\n    return line.$0");
    assertThat(ranking.suggest(List.of())).isNotEmpty().isEqualTo(ranking.guess());
    assertThat(
            names(ranking.suggestWithoutGuesses(List.of(new AnalyzerItem("zib", 0, false, false)))))
        .containsExactly("zib");
  }
}
