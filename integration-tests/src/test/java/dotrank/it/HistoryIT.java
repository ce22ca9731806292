package dotrank.it;

import static dotrank.it.TestJson.json;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * {@code dotrank eval --history}. A member with an invented name that is used once can be neither
 * offered nor guessed, so the misses show which dots were replayed.
 */
final class HistoryIT {
  @TempDir Path folder;
  private TestRepository shop;

  @BeforeEach
  void createRepository() {
    shop = TestRepository.create(folder.resolve("shop"));
  }

  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "PYREFLY", "TY"})
  void theAnalyzerSeesTheParentCommitAndTheFilesAlreadyDone(RealAnalyzer analyzer) {
    String pump = "class Pump:\n    def start(self): ...\n";
    String using = "from pumps import Pump\n\nPump().%s()\n";
    shop.write("pumps.py", pump).write("first.py", using.formatted("start")).commit();
    shop.write("pumps.py", pump + "    def zprime(self): ...\n")
        .write("app.py", using.formatted("zprime"))
        .write("run.py", using.formatted("zprime"))
        .write("a_test.py", using.formatted("zprime"))
        .commit();
    String valve = "import valves\n\nvalves.zshut()\n";
    shop.write("a.py", valve)
        .write("valves.py", "def zshut(): ...\n")
        .write("z.py", valve)
        .commit();
    shop.git("rm", "valves.py");
    shop.write("pumps.py", pump).write("y.py", valve).write("x.py", using.formatted("zprime"));
    shop.commit();

    EvalReport report = history(4, "--lone", "--analyzer", analyzer, "shop");

    assertThat(report.number("all.cases")).isEqualTo(8);
    assertThat(report.number("offered.cases")).isEqualTo(3);
    assertThat(report.unlisted())
        .contains("app.py:3:8 zprime", "a.py:3:8 zshut", "x.py:3:8 zprime", "y.py:3:8 zshut")
        .doesNotContain("run.py:3:8 zprime", "a_test.py:3:8 zprime", "z.py:3:8 zshut");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"BASEDPYRIGHT", "JEDI", "PYLSP", "ZUBAN"})
  void soDoTheOtherAnalyzers(RealAnalyzer analyzer) {
    theAnalyzerSeesTheParentCommitAndTheFilesAlreadyDone(analyzer);
  }

  @Test
  void theIndexSeesThemTooAndHunksAreTypedFromTheTop() {
    String middle = "\n\ndef middle():\n    pass\n\n\n";
    shop.write("b.py", middle).write("old.py", using("zold")).commit();
    shop.write("a.py", using("zone") + using("zold"))
        .write("b.py", using("ztwo") + middle + using("ztwo") + using("zone"))
        .commit();
    shop.write("later.py", using("zone") + using("ztwo")).commit();

    EvalReport report = history(2, "shop");

    assertThat(report.number("all.cases")).isEqualTo(7);
    assertThat(report.unlisted()).containsExactly("a.py:2:10 zone", "b.py:2:10 ztwo");
    assertThat(report.number("guessed.frequency.recall5")).isEqualTo(5.0 / 7);
    assertThat(report.text("method")).isEqualTo("history");
    assertThat(shop.git("rev-parse", "HEAD~")).startsWith(commitOfFirstMiss(report));
  }

  @Test
  void takesRootCommitsAndMergedOnesButNoMergeRenameBinaryLinkOrSubmodule() throws IOException {
    String filler = "# A line that makes the renamed file like its old self.\n".repeat(9);
    shop.write("root.py", using("zroot") + filler).commit();
    shop.git("checkout", "-b", "feature");
    shop.write("feature.py", using("zfeature")).commit();
    shop.git("checkout", "main");
    shop.git("mv", "root.py", "moved.py");
    shop.write("moved.py", using("zroot") + filler + using("zmoved")).commit();
    shop.git("merge", "--no-commit", "feature");
    shop.write("merge.py", using("zmerge")).commit();
    Files.createSymbolicLink(shop.folder().resolve("link.py"), Path.of("item.zlink"));
    TestRepository.create(shop.folder().resolve("module.py")).write("m.py", using("zsub")).commit();
    shop.write("binary.py", "\0" + using("zbinary"))
        .write(".hidden/h.py", using("zhidden"))
        .write("broken.ipynb", "{\"cells\": [")
        .commit();
    shop.git("rm", "feature.py");
    shop.write("feature.py/inner.py", "import os\n\nos.zinner\n").commit();

    EvalReport report = history(10, "shop");

    assertThat(report.unlisted())
        .containsExactlyInAnyOrder(
            "root.py:2:10 zroot",
            "feature.py:2:10 zfeature",
            "moved.py:13:10 zmoved",
            "feature.py/inner.py:3:4 zinner");
    assertThat(report.number("all.cases")).isEqualTo(4);
  }

  @Test
  void skipsLargeCommitsAndTakesAFewDotsOfAFileAndNoMoreThanAsked() {
    shop.write("large.py", using("zlarge") + "pass\n".repeat(399)).commit();
    shop.write("limit.py", using("zlimit") + "pass\n".repeat(398)).commit();
    String many =
        IntStream.range(0, 20).mapToObj(i -> using("z" + i)).collect(Collectors.joining());
    shop.write("many.py", many).commit();

    EvalReport report = history(3, "shop");

    assertThat(report.unlisted()).hasSize(5).startsWith("limit.py:2:10 zlimit");
    assertThat(history(3, "shop", "shop/.git", "--dots", "2,1").number("all.cases")).isEqualTo(3);
  }

  @Test
  void readsBareClonesLinkedWorkTreesAndSubFolders() {
    shop.write("api/a.py", using("zapi")).commit().write("web/w.py", using("zweb")).commit();
    shop.git("clone", "--bare", ".", "../bare.git");
    shop.git("worktree", "add", "../linked", "HEAD~");

    assertThat(history(1, "bare.git", "linked", "shop/api").list("misses"))
        .map(miss -> miss.text("project") + " " + miss.text("position"))
        .containsExactly("bare.git web/w.py:2:10", "linked api/a.py:2:10", "api a.py:2:10");
  }

  @Test
  void aShallowCloneGivesTheCommitsWhoseParentsItHas() {
    shop.write("a.py", using("za")).commit().write("b.py", using("zb")).commit();
    shop.write("c.py", using("zc")).commit();
    shop.git("clone", "--depth", 2, shop.folder().toUri(), "../two");
    shop.git("clone", "--depth", 1, shop.folder().toUri(), "../one");

    Launch.Outcome outcome = eval(9, "two").run(folder);

    assertThat(EvalReport.parse(outcome.out()).unlisted()).containsExactly("c.py:2:10 zc");
    assertThat(outcome.err()).contains("only 1 of 9 commits");
    assertFails(eval(9, "one"), "is a shallow clone", "git fetch --unshallow");
  }

  @Test
  void whatHasNoHistoryToReplayGetsOneClearLine() {
    Folders.write(folder.resolve("plain/a.py"), using("za"));
    assertFails(eval(9, "plain"), "is not in a git repository");
    assertFails(eval(9, "gone"), "gone is not a folder");
    assertFails(eval(9, "shop"), "has no commits");
    shop.write("a.py", "import os\n").commit();
    assertFails(eval(9, "shop"), "found no member access that the last 1 commits");

    shop.write("a.py", using("za")).commit();
    shop.git("config", "uploadpack.allowFilter", "true");
    shop.git("clone", "--bare", "--filter=blob:none", shop.folder().toUri(), "../partial");
    assertFails(eval(9, "partial"), "cannot read the history", "without --filter");
    shop.git("init", "--object-format=sha256", "../sha256");
    assertFails(eval(9, "sha256"), "cannot read the history", "SHA-1");
  }

  @ParameterizedTest
  @EnumSource(names = {"PYRIGHT", "PYREFLY", "TY"})
  void usesTheRepositorysEnvironmentAndRunsAndChangesNothing(RealAnalyzer analyzer)
      throws IOException {
    Path ran = folder.resolve("ran");
    Path program = Folders.script(shop.folder().resolve("program"), "touch '" + ran + "'; cat");
    shop.write(".gitignore", ".venv\n")
        .write("pyproject.toml", "[tool.pyrefly]\npython-interpreter-path = '" + program + "'\n")
        .write("code/wares/__init__.py", "def zold(): ...\n")
        .commit();
    String app = "import parcel, wares\n\nparcel.zship()\nwares.zold()\nwares.zlater()\n";
    shop.write("app.py", app).commit();
    shop.write("code/wares/__init__.py", "def zlater(): ...\n").commit();
    Path venv = Folders.venv(shop.folder().resolve(".venv"), "zship");
    Path site = Folders.sitePackages(venv);
    String startUp = "import pathlib; pathlib.Path('" + ran + "').touch()\n";
    Folders.write(site.resolve("editable.pth"), shop.folder().resolve("code") + "\n" + startUp);
    Folders.write(site.resolve("sitecustomize.py"), startUp);
    Files.copy(program, shop.folder().resolve(".git/hooks/post-checkout"), COPY_ATTRIBUTES);
    shop.write(".gitattributes", "* filter=mine diff=mine\n").write("app.py", "uncommitted");
    for (String setting : List.of("filter.mine.smudge", "diff.mine.textconv", "core.fsmonitor")) {
      shop.git("config", setting, program);
    }
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    List<String> before = stateOf(shop.folder());

    Launch eval =
        eval(2, "--analyzer", analyzer, "shop").with("TMPDIR", temporary).unpackingLibraries();
    EvalReport report = EvalReport.of(eval, folder);

    assertThat(report.number("offered.cases")).isEqualTo(2);
    assertThat(report.unlisted()).containsExactly("app.py:5:7 zlater");
    assertThat(ran).doesNotExist();
    assertThat(stateOf(shop.folder())).isEqualTo(before);
    assertThat(temporary).isDirectoryNotContaining("glob:**/dotrank-*");
  }

  @Test
  void aNotebooksAddedCodeIsTyped() {
    String notebook = "{cells: [{cell_type: 'code', source: %s, outputs: [{text: %s}]}]}";
    String code = "%matplotlib inline\nimport os\nos.getcwd()\n";
    shop.write("study.ipynb", json(notebook, code, List.of()).toString()).commit();
    List<String> output = "item.zoutput\n".repeat(500).lines().toList();
    shop.write("study.ipynb", json(notebook, code + "os.zadded", output).toString()).commit();

    EvalReport report = history(2, "shop");

    assertThat(report.number("offered.cases")).isEqualTo(1);
    assertThat(report.unlisted()).containsExactly("study.ipynb:4:4 zadded");
    assertThat(report.number("lacking.cases")).isEqualTo(1);
  }

  private static String using(String member) {
    return "def use(item):\n    item." + member + "()\n";
  }

  private static String commitOfFirstMiss(EvalReport report) {
    String commit = report.list("misses").get(0).text("commit");
    assertThat(commit).isNotEmpty();
    return commit;
  }

  private static Launch eval(int commits, Object... arguments) {
    Launch eval = EvalReport.eval("--history", commits).and(arguments);
    return eval.command().contains("--analyzer") ? eval : eval.and("--analyzer", "pyrefly");
  }

  private EvalReport history(int commits, Object... arguments) {
    return EvalReport.of(eval(commits, arguments), folder);
  }

  private void assertFails(Launch eval, String... words) {
    Launch.Outcome outcome = eval.run(folder);
    assertThat(outcome.err().lines().filter(line -> !Launch.isProgress(line)))
        .singleElement()
        .asString()
        .contains(words);
    assertThat(outcome.status()).isEqualTo(1);
  }

  /** A folder's time shows a file that was made in it and deleted again. */
  private static List<String> stateOf(Path top) throws IOException {
    List<String> state = new ArrayList<>(List.of(Files.getLastModifiedTime(top).toString()));
    for (Path path : Folders.everythingIn(top)) {
      state.add(path + " " + Files.getLastModifiedTime(path));
    }
    return state;
  }
}
