package dotrank.runtime.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.menu.Patch;
import dotrank.runtime.internal.menu.StarRule;
import dotrank.runtime.internal.task.Scores;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which names are scored and shown, for any scores that a network may give. */
class MergedMenuTest {
  private static final StarRule STARS = new StarRule(0.5, 0.15, true);
  private static final String LIST =
      "append clear copy count extend index insert pop remove reverse sort";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p.add_argument("-d", "--max-depth"); args = p.parse_args(); args.$0  | max_depth
          p.add_argument("source"); args = p.parse_args(); args.$0             | source
          p.add_argument("-q", dest="quiet"); args = p.parse_args(); args.$0   | quiet
          point = SimpleNamespace(width=1); point.$0                           | width
          frame = DataFrame({"price": [1]}); frame.$0                          | price
          frame["price"] = 1; frame.$0                                         | price
          P = namedtuple("P", "left, right"); p = make(); p.$0                 | right
          owner = ForeignKey(User, related_name="pets"); user.$0               | pets
          def __init__(self, name, *, age=0): self.$0                          | age
          def __init__(self, name): self.$0                                    | _name
          thing.shake(); thing.$0                                              | shake
          """)
  void whatTheFileDefinesIsScoredBesideAKnownType(String code, String wanted) {
    assertThat(input(code, "offered").candidates().texts()).contains(wanted);
  }

  @Test
  void theWordsOfAnImportAreNotScored() {
    assertThat(
            input("import xml.etree.cabinet\nfrom shop.carts import Basket\nthing.$0", "")
                .candidates()
                .texts())
        .doesNotContain("xml", "etree", "cabinet", "shop", "carts", "Basket");
  }

  @Test
  void theTypedLettersAreNoGuessOfTheirOwn() {
    assertThat(menu("def f(co, thing):\n    thing.colour\n    thing.co$0", "", Map.of()))
        .containsExactly("colour?");
    String code = "other.co\nthing.colour\nthing.co$0";
    assertThat(menu(code, "", Map.of("colour", 0f))).containsExactly("colour?");
    assertThat(menu(code, "", Map.of("co", -1f))).containsExactly("co?", "colour?");
  }

  @Test
  void norAreTheyBesideALongerMemberOfAnImport() {
    String code = "import thing\nthing.co\nthing.co$0";
    assertThat(menu(code, "colour", Map.of("co", 5f, "colour", 0f))).containsExactly("colour");
    assertThat(menu(code, "", Map.of("co", 5f))).startsWith("*co?");
  }

  @Test
  void aBuiltInTypeGetsNoGuessHoweverItIsListed() {
    String code = "rows.shake()\nrows.sift()\nrows.";
    assertThat(input(code + "$0", LIST + " __len__").candidates().texts()).doesNotContain("shake");
    assertThat(input(code + "s$0", LIST).candidates().texts()).doesNotContain("shake");
    assertThat(input(code + "s$0", "sort").candidates().texts()).doesNotContain("shake");
    assertThat(input(code + "$0", LIST + " rotate").candidates().texts()).contains("shake");
    assertThat(input(code + "$0", "sort").candidates().texts()).contains("shake");
  }

  @Test
  void guessesJoinOnlyAListThatIsLikelyToLackTheMember() {
    String code = "thing.shake()\nthing.$0";
    assertThat(menu(code, "open shut", Map.of("open", 5f, "shut", 1f, "shake", 0.9f)))
        .containsExactly("*open", "shut");
    assertThat(menu(code, "open shut", Map.of("open", 4f, "shut", 1f, "shake", 5f)))
        .containsExactly("*shake?", "*open", "shut");
  }

  @Test
  void aGuessMayFollowALikelierMemberIfItPushesDownLittle() {
    String code = "thing.shake()\nthing.$0";
    assertThat(menu(code, "a b c", Map.of("a", 6f, "b", 1f, "c", 1f, "shake", 4.2f)))
        .containsExactly("*a", "shake?", "b", "c");
    assertThat(menu(code, "a b c", Map.of("a", 6f, "b", 4.15f, "c", 4.1f, "shake", 4.2f)))
        .containsExactly("*a", "b", "c");
  }

  @Test
  void onlyATupleThatACallGaveMayBeSomethingElse() {
    String used = "iris.data\n";
    assertThat(input(used + "iris = load()\niris.$0", "count index").candidates().texts())
        .contains("data");
    for (String bound : List.of("iris = (1, 2)", "iris = tuple(x)", "iris: tuple")) {
      assertThat(input(used + bound + "\niris.$0", "count index").candidates().texts())
          .containsExactly("count", "index");
    }
    assertThat(input(used + "iris = load()\niris.$0", LIST).candidates().texts())
        .doesNotContain("data");
  }

  @Test
  void anUnknownTypeGetsUnlikelyGuessesAndAnEmptyModuleOrAFunctionDoesNot() {
    String code = "other.shake()\nthing.$0";
    assertThat(menu(code, "__class__", Map.of("shake", -4f))).contains("shake?");
    assertThat(menu(code, "__file__", Map.of("shake", -4f))).containsExactly("__file__");
    assertThat(menu(code, "__code__", Map.of("shake", -4f))).containsExactly("__code__");
  }

  @Test
  void fromTheThirdLetterSpellingAloneOrdersNoMembers() {
    Map<String, Float> scores = Map.of("qux_a", -9f, "qux_b", -5f, "qux_c", -4f);
    String offered = "qux_a qux_b qux_c";
    assertThat(menu("thing.qu$0", offered, scores)).containsExactly("qux_c", "qux_b", "qux_a");
    assertThat(menu("thing.qux$0", offered, scores)).containsExactly("qux_a", "qux_b", "qux_c");
    assertThat(menu("x.qux_c\nthing.qux$0", offered, scores)).startsWith("qux_c");
  }

  @Test
  void noStarFollowsAFirstItemWithoutOne() {
    assertThat(menu("thing.$0", "a b c", Map.of("a", 9.2f, "b", 9.1f, "c", 9f)))
        .containsExactly("a", "b", "c");
  }

  @Test
  void whatIsPrivateOrDeprecatedHasAStarOnlyOnceTheFileUsesIt() {
    for (String name : List.of("_inner", "old")) {
      Map<String, Float> scores = Map.of(name, 9f);
      assertThat(menu("thing.$0", name + " open", scores)).startsWith(name);
      assertThat(menu("a." + name + "\nthing.$0", name + " open", scores)).startsWith("*" + name);
    }
    assertThat(menu("self.$0", "_inner open", Map.of("_inner", 9f))).startsWith("*_inner");
  }

  private static List<String> menu(String code, String offered, Map<String, Float> given) {
    var pipeline = new Pipeline<>(Scripted.membersAt(code), Scripted.scorer(given));
    var policy = new MenuPolicy(STARS, Patch.OF_MEMBERS).without(Patch.CLOSE_CALL);
    Scores scores = pipeline.scores(Scripted.items(offered), null, policy.facts());
    return Scripted.shown(scores, policy.menu(scores, scores.typed()));
  }

  private static ModelInput<?> input(String code, String offered) {
    return Pipeline.inputFor(Scripted.membersAt(code), Scripted.items(offered));
  }
}
