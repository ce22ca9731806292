package dotrank.runtime.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.menu.Menu;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.menu.StarRule;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.task.Scores;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The menu away from a dot for given scores, with a network that was trained on guesses. */
class WordMenuTest {
  private static final MenuPolicy POLICY =
      new MenuPolicy(new StarRule(0.7, Double.POSITIVE_INFINITY, true), Set.of());

  @Test
  void lowerCaseLettersFitANameInScopeAheadOfEveryAutoImport() {
    assertThat(shown("x = non$0", "nonzero@numpy nonlocal None", Map.of("nonzero", 3f)))
        .containsExactly("None", "nonzero@numpy", "nonlocal");
  }

  @Test
  void anImportSpeltInFullAndABuiltinThatTheFileLacksStandByTheirScores() {
    Map<String, Float> scores = Map.of("time", 3f, "timeit", 1f);

    assertThat(shown("TIMER = 1\nx = time$0", "TIMER timeit@timeit time@time", scores))
        .containsExactly("*time@time", "TIMER", "timeit@timeit");
    assertThat(shown("x = tim$0", "TimeoutError timeit@timeit", scores))
        .containsExactly("*timeit@timeit", "TimeoutError");
  }

  @Test
  void aTypedCapitalIsMeant() {
    assertThat(shown("x = Ord$0", "order Ordered@m", Map.of("order", 3f)))
        .containsExactly("Ordered@m", "order");
  }

  @Test
  void anEchoComesLastExceptInAnImportsAlias() {
    assertThat(shown("class A:\n  def f(s$0): pass", "s set", Map.of("self", 3f, "s", 9f)))
        .endsWith("set", "s");
    assertThat(shown("import a as s$0", "set s", Map.of("set", 3f))).startsWith("s");
  }

  @Test
  void nothingIsPreselectedWhereANameIsCoinedNorAGuessAwayFromADot() {
    assertThat(menu(scores(task("x = qu$0"), "quux", Map.of("quux", 5f))).preselected()).isTrue();
    assertThat(menu(scores(task("def qu$0"), "quux", Map.of("quux", 5f))).preselected()).isFalse();
    assertThat(menu(scores(task("x = su$0"), "", Map.of("sum", 5f))).preselected()).isFalse();
  }

  @Test
  void guessesOpenAMenuOnlyIfTheyAreProbableButJoinAnOpenOne() {
    String code = "d['name']\nd['n$0']";

    assertThat(shown(code, "", Map.of("name", 0f))).containsExactly("name?");
    assertThat(shown(code, "", Map.of("name", -3f))).isEmpty();
    assertThat(shown(code, "number", Map.of("name", -3f, "number", -4f)))
        .containsExactly("name?", "number");
  }

  @Test
  void aVariablesNameOpensAMenuForAKeyButNotInAMessage() {
    assertThat(shown("zebra = 1\nd['ze$0']", "", Map.of("zebra", 3f))).containsExactly("*zebra?");
    assertThat(shown("zebra = 1\nsay('ze$0')", "", Map.of("zebra", 3f))).isEmpty();
  }

  @Test
  void anOpeningQuoteShowsTheReceiversKeysHoweverUnsure() {
    assertThat(shown("d['name']\nd['$0']", "", Map.of("name", -3f))).containsExactly("name?");
    assertThat(shown("d['name']\ne['$0']", "", Map.of("name", -3f))).isEmpty();
  }

  @Test
  void aGuessThatWasShownStaysWhileItFits() {
    NameTask kept = task("d['na$0']").knowing(Scripted.items("name other"), false);
    Scores scores = scores(kept, "", Map.of());

    assertThat(Scripted.shown(scores, menu(scores))).containsExactly("name?");
  }

  @Test
  void noKeywordIsGuessedWhereTheListHasThemAll() {
    NameTask call = task("f(zone=1)\nf(zo$0)");
    Scores closed = scores(call.knowing(List.of(), true), "", Map.of("zone", 3f));

    assertThat(shown("f(zone=1)\nf(zo$0)", "", Map.of("zone", 3f))).containsExactly("*zone=?");
    assertThat(Scripted.shown(closed, menu(closed))).isEmpty();
  }

  @Test
  void anImprobableGuessDoesNotComeFirstForBeingExact() {
    assertThat(shown("d['n'], d['name']\nd['n$0']", "", Map.of("name", 3f, "n", 0f)))
        .containsExactly("*name?");
    Scores kept =
        scores(task("ret$0").knowing(Scripted.items("ret"), false), "return", Map.of("return", 3f));
    assertThat(Scripted.shown(kept, menu(kept))).containsExactly("*return");
  }

  @Test
  void aKeyThatIsBeingWrittenIsAnEchoButAValueIsNot() {
    assertThat(shown("d['name']\nx = {'n$0'}", "n", Map.of("name", 3f)))
        .containsExactly("*name?", "n");
    assertThat(shown("open(p, 'r$0')", "rb r", Map.of("rb", 3f))).containsExactly("r", "rb");
  }

  private static List<String> shown(String code, String items, Map<String, Float> given) {
    Scores scores = scores(task(code), items, given);
    return Scripted.shown(scores, menu(scores));
  }

  private static NameTask task(String code) {
    return Scripted.namesAt(code, true);
  }

  private static Menu menu(Scores scores) {
    return POLICY.menu(scores, scores.typed());
  }

  private static Scores scores(NameTask task, String items, Map<String, Float> given) {
    return new Pipeline<>(task, Scripted.scorer(given))
        .scores(Scripted.items(items), null, POLICY.facts());
  }
}
