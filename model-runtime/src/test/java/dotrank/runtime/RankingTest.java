package dotrank.runtime;

import static dotrank.runtime.Snippet.at;
import static dotrank.runtime.Snippet.candidates;
import static dotrank.runtime.Snippet.names;
import static dotrank.runtime.Snippet.rankedAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** These assert directions, never scores, so that they survive retraining. */
class RankingTest {
  private static final String FILE =
      "close closed fileno flush mode name read readline seek tell truncate write";
  private static final String LIST =
      "__len__ append clear copy count extend index insert pop remove reverse sort";
  private static final String COLLECTING =
      """
      def squares(numbers):
          result = []
          for number in numbers:
              result.$0
      """;

  @Test
  void aFileOpenedForWritingIsWrittenTo() {
    assertThat(rankedAt("with open(path, \"w\") as out:\n    out.$0", FILE))
        .containsSubsequence("write", "read");
  }

  @Test
  void aFileWhoseTextIsKeptIsRead() {
    assertThat(rankedAt("with open(path) as f:\n    text = f.$0", FILE))
        .containsSubsequence("read", "write");
  }

  @Test
  void aNewListIsAppendedTo() {
    assertThat(rankedAt(COLLECTING, LIST)).startsWith("append");
  }

  @Test
  void anOverrideCallsItsNamesake() {
    String code = "class A(B):\n    def wibble(self, x):\n        super().$0";
    assertThat(rankedAt(code, "__init__ save wibble wobble")).startsWith("wibble");
  }

  @Test
  void aKeywordAsksForItsNamesake() {
    String code = "def show(car):\n    render(zorp=car.zorp, %s=car.$0)";
    for (String keyword : List.of("blick", "flum")) {
      assertThat(rankedAt(code.formatted(keyword), "blick flum name zorp")).startsWith(keyword);
    }
  }

  @Test
  void aHabitOfTheFileIsFollowed() {
    String habit = "def %s(pump):\n    pump.%s()\n    pump.%s\n\n";
    String code = habit.formatted("a", "zib", "zob()") + habit.formatted("b", "zub", "zab()");
    assertThat(rankedAt(code + habit.formatted("c", "zib", "$0"), "zab zib zob zub"))
        .containsSubsequence("zob", "zab");
    assertThat(rankedAt(code + habit.formatted("c", "zub", "$0"), "zab zib zob zub"))
        .containsSubsequence("zab", "zob");
  }

  @Test
  void whatFitsThePrefixComesFirst() {
    assertThat(rankedAt(COLLECTING.replace("$0", "RE$0"), LIST).subList(0, 2))
        .containsExactlyInAnyOrder("remove", "reverse");
  }

  @Test
  void theMemberUnderTheCursorIsNoEvidence() {
    assertThat(at(COLLECTING.replace("$0", "$0sort")).rank(candidates(LIST)))
        .isEqualTo(at(COLLECTING).rank(candidates(LIST)));
  }

  @Test
  void everyCandidateComesBackOnceWithItsIndex() {
    List<Candidate> offered = candidates(LIST + " append");
    List<Suggestion> ranked = at(COLLECTING).rank(offered);
    assertThat(ranked).extracting(Suggestion::index).doesNotHaveDuplicates().hasSameSizeAs(offered);
    assertThat(ranked)
        .allMatch(suggestion -> offered.get(suggestion.index()).name().equals(suggestion.name()));
    assertThat(ranked)
        .extracting(Suggestion::probability)
        .isSortedAccordingTo(Collections.reverseOrder());
    assertThat(ranked.stream().mapToDouble(Suggestion::probability).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(at(COLLECTING).rank(List.of())).isEmpty();
  }

  @Test
  void withFormat2TheAnalyzersOrderMakesNoDifferenceBeforeTheThirdLetter() {
    for (String typed : List.of("", "q", "qu")) {
      assertThat(suggestedAfter(typed, "quux quark quay"))
          .isEqualTo(suggestedAfter(typed, "quay quark quux"));
    }
  }

  @Test
  void fromThenOnItSettlesACloseCallUnlessRankIsAsked() {
    assertThat(suggestedAfter("qux", "qux_a qux_b")).startsWith("qux_a");
    assertThat(suggestedAfter("qux", "qux_b qux_a")).startsWith("qux_b");
    assertThat(rankedAt("thing.qux$0", "qux_b qux_a"))
        .isEqualTo(rankedAt("thing.qux$0", "qux_a qux_b"));
    List<Candidate> reversed = new ArrayList<>(candidates(LIST));
    Collections.reverse(reversed);
    assertThat(names(at(COLLECTING).rank(reversed))).isEqualTo(rankedAt(COLLECTING, LIST));
  }

  private static List<String> suggestedAfter(String typed, String members) {
    return names(
        Snippet.byFormatTwoAt("thing." + typed + "$0")
            .suggest(candidates(members).stream().map(AnalyzerItem::of).toList()));
  }

  @Test
  void lineEndsTabsAndAMarkMakeNoDifference() {
    String twin = "\uFEFF" + COLLECTING.replace("\n", "\r\n").replace("    ", "\t");
    assertThat(at(twin).rank(candidates(LIST))).isEqualTo(at(COLLECTING).rank(candidates(LIST)));
  }

  @Test
  void guessesAreFewAndComeFromTheFileAndFromTraining() {
    List<Suggestion> guesses =
        at("def a(pump):\n    pump.prime()\n\ndef b(pump):\n    pump.$0").guess();
    assertThat(names(guesses)).startsWith("prime").hasSizeLessThanOrEqualTo(10);
    assertThat(guesses).allMatch(guess -> guess.index() == -1);
    assertThat(guesses.stream().mapToDouble(Suggestion::probability).sum()).isLessThan(1);
    assertThat(names(at("def a(name):\n    return User.objects.$0").guess()))
        .contains("filter", "get");
  }

  @Test
  void guessesFitThePrefix() {
    assertThat(names(at("def a(line):\n    return line.st$0").guess()))
        .contains("strip")
        .allMatch(name -> name.regionMatches(true, 0, "st", 0, 2));
  }
}
