package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The order away from a dot. An item is written {@code name}, {@code name=} or {@code name:module},
 * and the lists put the wanted one after its rivals.
 */
class NameRankingTest {
  @Test
  void aLocalComesBeforeTheBuiltins() {
    assertThat(
            rankedAt(
                """
                def total(prices):
                    result = sum(prices)
                    return r$0
                """,
                "range repr result reversed round"))
        .startsWith("result");
  }

  @Test
  void anAttributeIsSetFromItsParameter() {
    assertThat(
            rankedAt(
                """
                class Server:
                    def __init__(self, path, port, prefix):
                        self.port = p$0
                """,
                "path port pow prefix print"))
        .startsWith("port");
  }

  @Test
  void theLoopVariableIsUsedInItsLoop() {
    assertThat(
            rankedAt(
                """
                def show(rows):
                    for row in rows:
                        print(r$0)
                """,
                "range repr rows row"))
        .startsWith("row");
  }

  @Test
  void anExceptionIsRaised() {
    assertThat(
            rankedAt(
                """
                def check(size):
                    if size < 0:
                        raise V$0
                """,
                "VERSION Validator ValueError"))
        .startsWith("ValueError");
  }

  @Test
  void aKeywordStandsWhereNoNameCan() {
    assertThat(rankedAt("for item i$0", "id if import in input int is item")).startsWith("in");
  }

  @Test
  void theUsualKeywordArgumentComesFirst() {
    assertThat(rankedAt("out = open(path, 'w', e$0)", "enumerate errors= eval encoding="))
        .startsWith("encoding=");
  }

  @Test
  void aKeywordArgumentIsPassedAsTheFileDidBefore() {
    assertThat(
            rankedAt(
                """
                first = connect(host, tries=3)
                second = connect(backup, t$0)
                """,
                "timeout= tls= tries= tuple type"))
        .startsWith("tries=");
  }

  @Test
  void theUsualNameIsImported() {
    assertThat(rankedAt("from pathlib import P$0", "PosixPath PurePath PurePosixPath Path"))
        .startsWith("Path");
    assertThat(rankedAt("import o$0", "opcode operator optparse os")).startsWith("os");
  }

  @Test
  void aNameThatTheFileLacksIsImported() {
    assertThat(
            rankedAt(
                """
                from shop.models import C$0

                def refund(code):
                    return Coupon(code)
                """,
                "Cart Category Coupon Customer"))
        .startsWith("Coupon");
  }

  @Test
  void aNameIsAutoImportedFromItsUsualModule() {
    assertThat(rankedAt("folder = Pat$0", "Path:anyio Path:click Path:pathlib Path:zipfile"))
        .startsWith("Path:pathlib");
    assertThat(rankedAt("folder = Path$0", "Path:drawing Path:pathlib")).startsWith("Path:pathlib");
  }

  @Test
  void aNameIsAutoImportedFromWhereTheProjectImportsIt(@TempDir Path root) throws Exception {
    for (String file : List.of("a.py", "b.py", "c.py")) {
      Files.writeString(root.resolve(file), "from shop.billing import Invoice\nInvoice()\n");
    }
    try (Project project = Project.start()) {
      project.configure(List.of(root), List.of());
      project.awaitReady();
      Completion completion = Snippet.completionIn("latest = Invo$0").orElseThrow();

      Ranking ranking = Snippet.MODEL.prepare(completion, project, root.resolve("new.py"));

      assertThat(ranked(ranking, "Invoice:shop.archive Invoice:shop.billing Invoice:stripe"))
          .startsWith("Invoice:shop.billing");
    }
  }

  @Test
  void aNameInScopeComesBeforeAnImportOfIt() {
    assertThat(rankedAt("folder = Pat$0", "Path:pathlib Path"))
        .containsExactly("Path", "Path:pathlib");
  }

  @Test
  void withFormat2TheUnknownNamesOfAModuleKeepTheAnalyzersOrder() {
    Ranking ranking = Snippet.byFormatTwoAt("from plumbing import Flan$0");

    assertThat(ranked(ranking, "FlangeB FlangeA")).containsExactly("FlangeB", "FlangeA");
    assertThat(ranked(ranking, "FlangeA FlangeB")).containsExactly("FlangeA", "FlangeB");
  }

  @Test
  void aDeprecatedItemFollowsItsLike() {
    var old = new AnalyzerItem("flange_a", 0, /* deprecated= */ true, false, false, "plumbing");

    assertThat(Snippet.names(at("x = f$0").suggest(List.of(old, item("flange_b:plumbing")))))
        .containsExactly("flange_b", "flange_a");
  }

  @Test
  void whatWasTypedWinsUnlessItIsAnAutoImport() {
    String code = "def f(result):\n    return res$0";

    assertThat(rankedAt(code, "other Result result res"))
        .containsExactly("res", "result", "Result", "other");
    assertThat(rankedAt(code, "res:some.module result")).startsWith("result");
  }

  @Test
  void aLongListKeepsEveryItemAndItsLocalComesFirst() {
    List<AnalyzerItem> items = new ArrayList<>();
    IntStream.range(0, 3000).forEach(i -> items.add(item("value" + i + ":library")));
    items.add(item("vector"));

    List<Suggestion> menu = at("def f(vector):\n    return v$0").suggest(items);

    assertThat(menu.get(0).name()).isEqualTo("vector");
    assertThat(menu.stream().map(Suggestion::index).sorted())
        .isEqualTo(IntStream.range(0, items.size()).boxed().toList());
    assertThat(menu.stream().mapToDouble(Suggestion::probability).sum()).isCloseTo(1, within(1e-6));
    assertThat(menu.subList(1, menu.size())).noneMatch(Suggestion::likely);
  }

  @Test
  void anObviousItemGetsTheOnlyStar() {
    String code = "def total(prices):\n    result = sum(prices)\n    return r$0";

    assertThat(at(code).suggest(items("range repr result reversed round")))
        .filteredOn(Suggestion::likely)
        .extracting(Suggestion::name)
        .containsExactly("result");
  }

  @Test
  void thereAreNoGuesses() {
    Ranking ranking = at("def f(result):\n    return r$0");

    assertThat(ranking.guess()).isEmpty();
    assertThat(ranked(ranking, "range")).containsExactly("range");
  }

  @Test
  void anItemIsExplainedByItsSignals() {
    List<String> lines =
        at("def f(result):\n    return r$0").explain(items("range result"), "result");

    assertThat(lines).anyMatch(line -> line.matches("x\\S+ +scope: .*"));
  }

  @Test
  void aModelOfFormat1RanksOnlyMembers() throws ModelException {
    try (Model model =
        Model.load(Path.of("../integration-tests/src/test/fixtures/format-1/model"))) {
      assertThat(Arrays.stream(Completion.Kind.values()).filter(model::ranks))
          .containsExactly(Completion.Kind.MEMBER);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> model.prepare(Snippet.completionIn("x = $0").orElseThrow()))
          .withMessageContaining("only members");
    }
  }

  private static Ranking at(String marked) {
    return Snippet.MODEL.prepare(Snippet.completionIn(marked).orElseThrow());
  }

  private static List<String> rankedAt(String marked, String items) {
    return ranked(at(marked), items);
  }

  private static List<String> ranked(Ranking ranking, String items) {
    String[] written = items.split(" ", -1);
    return ranking.suggest(items(items)).stream().map(each -> written[each.index()]).toList();
  }

  private static List<AnalyzerItem> items(String items) {
    return Arrays.stream(items.split(" ", -1)).map(NameRankingTest::item).toList();
  }

  private static AnalyzerItem item(String written) {
    String[] parts = written.split("[=:]", -1);
    return new AnalyzerItem(
        parts[0], 0, false, false, written.endsWith("="), parts.length > 1 ? parts[1] : "");
  }
}
