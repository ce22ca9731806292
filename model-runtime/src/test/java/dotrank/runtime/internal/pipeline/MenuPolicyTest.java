package dotrank.runtime.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dotrank.runtime.internal.menu.Menu;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.menu.Patch;
import dotrank.runtime.internal.menu.StarRule;
import dotrank.runtime.internal.name.NameShortlist;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Fact;
import dotrank.runtime.internal.task.Scores;
import dotrank.runtime.internal.task.Task;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The menu for given scores, after further letters. */
class MenuPolicyTest {
  private static final StarRule STARS = new StarRule(0.5, 0.3, true);
  private static final MenuPolicy PLAIN = new MenuPolicy(STARS, Set.of(), false);
  private static final MenuPolicy CLOSE = new MenuPolicy(STARS, Set.of(Patch.CLOSE_CALL), false);

  @Test
  void whatWasTypedWinsAndAnAutoImportIsNoExactMatch() {
    assertThat(shown(PLAIN, "log", atName("error 40, Logger 20, logs 20, log@math 10, log 10")))
        .containsExactly("log", "logs", "log@math", "Logger", "error");
  }

  @Test
  void whatTheGrammarRulesOutComesLast() {
    assertThat(shown(PLAIN, "in", atDot("in 90, index 9, clear 1")))
        .containsExactly("index", "clear", "in");
    assertThat(shown(PLAIN, "in", atName("in 90, index 9"))).startsWith("*in");
  }

  @Test
  void theNamesThatStillFitShareTheProbabilityAndTheStars() {
    Scores scores = atDot("clear 60, sort 24, split 16");

    assertThat(shown(PLAIN, "s", scores)).containsExactly("*sort", "*split", "clear");
    assertThat(PLAIN.menu(scores, "s").entries().get(0).probability()).isCloseTo(0.6, within(1e-6));
    var firstOnly =
        new MenuPolicy(new StarRule(0.5, Double.POSITIVE_INFINITY, true), Set.of(), false);
    assertThat(shown(firstOnly, "s", scores)).containsExactly("*sort", "split", "clear");
  }

  /** The odds of "none of these" are 1. */
  @Test
  void theOnlyNameThatFitsGainsNoStarWhileNoneOfThemIsLikelier() {
    assertThat(shown(PLAIN, "s", atName("clear 0.5, sort 0.25"))).containsExactly("sort", "clear");
  }

  @Test
  void aPrivateNameGainsNoStar() {
    assertThat(shown(PLAIN, "_", atDot("clear 60, _sort 40"))).containsExactly("_sort", "clear");
  }

  @Test
  void aSurpriseAGuessOrALetterTakenBackNeedsTheNetwork() {
    Scores scores = atDot("clear 99, sort 1");
    assertThat(MenuPolicy.serves(scores, PLAIN.menu(scores, ""), "c")).isTrue();
    assertThat(MenuPolicy.serves(scores, PLAIN.menu(scores, ""), "s")).isFalse();

    Scores guessed = scored(Scripted.membersAt("thing.zap\nthing.$0"), "__class__ 99");
    Menu withGuess = new MenuPolicy(STARS, Set.of()).menu(guessed, "");
    assertThat(Scripted.shown(guessed, withGuess)).contains("zap?");
    assertThat(MenuPolicy.serves(guessed, withGuess, "_")).isFalse();

    Scores later = scored(Scripted.membersAt("thing.cl$0"), "clear 99");
    assertThat(MenuPolicy.serves(later, PLAIN.menu(later, "cl"), "c")).isFalse();
  }

  @Test
  void theAnalyzersFirstAmongTheBestFitsWinsACloseCallAndNothingIsStarred() {
    Scores scores = atDot("Reader 15, readme 30, ready 55");
    List<Menu.Entry> settled = CLOSE.menu(scores, "rea").entries();

    assertThat(shown(PLAIN, "rea", scores)).startsWith("*ready");
    assertThat(shown(CLOSE, "rea", scores)).containsExactly("readme", "ready", "Reader");
    assertThat(settled.get(0).probability()).isGreaterThan(settled.get(1).probability());
    assertThat(settled.stream().mapToDouble(Menu.Entry::probability).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void theModelKeepsAClearChoiceAndAllAfterFewLetters() {
    assertThat(shown(CLOSE, "rea", atDot("readme 10, ready 90"))).startsWith("*ready");
    assertThat(shown(CLOSE, "re", atDot("readme 40, ready 60"))).startsWith("*ready");
  }

  @Test
  void anOrderAgainstTheAlphabetCountsForMoreUnlessTheModelWasToldWhy() {
    assertThat(shown(CLOSE, "rea", atDot("ready 20, readme 80")))
        .containsExactly("ready", "readme");
    assertThat(shown(CLOSE, "rea", atDot("ready 20, reader 80")))
        .containsExactly("*reader", "ready");
  }

  @Test
  void anExactMatchAndAGuessKeepTheirPlaceInACloseCall() {
    assertThat(shown(CLOSE, "read", atDot("readme 60, read 40"))).startsWith("read");

    var pipeline =
        new Pipeline<>(
            Scripted.membersAt("thing.real\nthing.$0"),
            Scripted.scorer(Map.of("real", 5.2f, "readme", 5f)));
    Scores scores = pipeline.scores(Scripted.items("readme"), null, CLOSE.facts());
    assertThat(shown(new MenuPolicy(STARS, CLOSE.patches()), "rea", scores)).startsWith("*real?");
  }

  @ParameterizedTest
  @CsvSource({
    "'', append, clear, true",
    "'', dump, dumps, true",
    "'', dumps, dump, false",
    "'', getLogger, log, false",
    "'', exception, ERROR, false",
    "get, getLogger, getlevel, false",
    "g, getLogger, log, true",
    "lg, getLogger, error, false"
  })
  void theFirstIsPreselectedUnlessItCouldBeatAnotherNameThatIsTyped(
      String typed, String first, String other, boolean safe) {
    String odds = first + " 90, " + other + " 10";

    assertThat(PLAIN.menu(atDot(odds), typed).preselected()).isEqualTo(safe);
    assertThat(PLAIN.menu(atName(odds), typed).preselected()).isEqualTo(safe && !typed.isEmpty());
  }

  @Test
  void anItemWithoutAStarIsNotPreselected() {
    assertThat(PLAIN.menu(atDot("append 40, clear 30, sort 30"), "").preselected()).isFalse();
  }

  @Test
  void aGuessAwayFromADotIsScoredAndShownAsOneAtADotIs() {
    NameTask names = Scripted.namesAt("print(s$0", true);
    NameShortlist list =
        names.shortlist(Scripted.items("sum zip set"), Scripted.items("sep"), true);
    float[] raw =
        Scripted.scorer(Map.of("sep", 5f, "sum", 1f))
            .scores(list.cues(), list.candidates().texts(), new byte[0]);
    var scores = new Scores(names, list.candidates(), raw, list, PLAIN.facts());

    assertThat(shown(new MenuPolicy(STARS, Set.of()), "s", scores))
        .containsExactly("*sep?", "sum", "set", "zip");
  }

  private static List<String> shown(MenuPolicy policy, String typed, Scores scores) {
    return Scripted.shown(scores, policy.menu(scores, typed));
  }

  /** The odds are multiplied, so that "none of these" does not count. */
  private static Scores atDot(String odds) {
    return scored(Scripted.membersAt("thing.$0"), odds.replaceAll("(\\d+)", "$1000"));
  }

  private static Scores atName(String odds) {
    return scored(Scripted.namesAt("x = $0"), odds);
  }

  /** Each item is followed by its odds. */
  private static Scores scored(Task<?> task, String odds) {
    Map<String, Float> given = new HashMap<>();
    List<CandidateName> items = new ArrayList<>();
    for (String each : odds.split(", ", -1)) {
      String[] itemAndOdds = each.split(" ", -1);
      CandidateName item = Scripted.items(itemAndOdds[0]).get(0);
      items.add(item);
      given.put(item.text(), (float) Math.log(Double.parseDouble(itemAndOdds[1])));
    }
    return new Pipeline<>(task, Scripted.scorer(given))
        .scores(items, null, EnumSet.allOf(Fact.class));
  }
}
