package dotrank.it;

import static dotrank.it.TestJson.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A program written against release 0.1.0 keeps working. These tests allow additions. Never change
 * a line of them, or of their fixtures, to let a removal or a change through.
 */
final class ReleasedSurfaceIT {
  private static final Path FIXTURES = FormatOneIT.FIXTURES.resolveSibling("released-surface");
  private static final Path MODEL = FormatOneIT.FIXTURES.resolve("model");
  private static final Path EXAMPLES = FormatOneIT.FIXTURES.resolve("examples");
  private static final Path PYTHON = Launch.CHECKOUT.resolve(".tools/tests/bin/python");

  @TempDir Path folder;

  @BeforeEach
  void writeProject() {
    Folders.write(folder.resolve("shop/app.py"), "import os\nos.getcwd()\nos.listdir()\n");
  }

  @Test
  void theReleasedExampleCompilesAndRuns() throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    // Ahead of the jar, the released model stands in for the shipped one.
    Path shipped = Files.createDirectories(folder.resolve("dotrank/runtime/default"));
    for (String file : List.of("model.json", "model.onnx")) {
      Files.copy(MODEL.resolve(file), shipped.resolve(file));
    }
    String path =
        folder + File.pathSeparator + Launch.CHECKOUT.resolve("server/target/dotrank.jar");

    assertThat(Launch.of(java, "-cp", path, FIXTURES.resolve("Rank.java")).output(folder).lines())
        .containsExactly("write", "close");
  }

  @Test
  void everyReleasedClassAndMethodIsThere() throws Exception {
    for (String block : Files.readString(FIXTURES.resolve("api.txt")).split("\n\n", -1)) {
      List<String> released = block.lines().toList();
      String name = released.get(0).substring(released.get(0).lastIndexOf(' ') + 1);

      assertThat(Signatures.of(Class.forName(name))).containsAll(released);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "serve", "complete", "eval", "extract", "doctor", "encode", "time"})
  void everyCommandHasHelpAndAVersion(String command) {
    Launch launch = command.isEmpty() ? Launch.dotrank() : Launch.dotrank(command);

    assertThat(launch.and("--help").output(folder))
        .contains("Usage: dotrank " + command, "-h, --help", "-V, --version");
    assertThat(launch.and("-V").output(folder)).matches("dotrank \\d\\S+\\R");
  }

  @Test
  void serveTakesItsFlagsAndStatusHasItsKeys() throws IOException {
    Launch serve =
        named(dotrank("serve --stars --guesses --top 3 --exclude a --exclude b --stdio"))
            .and("--verbose", "--log-file", "serve.log", "--model", MODEL);
    try (var editor = TestEditor.ready(serve, folder)) {
      assertHasKeys(editor.status(), FIXTURES.resolve("status.json"));
    }
    assertThat(folder.resolve("serve.log")).content().contains("initialize");

    try (var editor = TestEditor.ready(spelledOut(dotrank("--no-stars --no-guesses")), folder)) {
      assertThat(editor.menuAt("names = []\nnames.$0").isRanked()).isTrue();
    }
  }

  @Test
  void completeTakesItsFlagsAndHasItsKeys() throws IOException {
    Launch complete = dotrank("complete shop/app.py:3:4 --root shop --top=3 --json");
    for (Launch launch : List.of(named(complete.and("--model", MODEL)), spelledOut(complete))) {
      assertHasKeys(printed(launch), FIXTURES.resolve("complete.json"));
    }
  }

  @Test
  void evalTakesItsFlags() {
    Launch eval = dotrank("eval shop --dots 1 --lone --misses --json --jobs 1");
    for (Launch launch : List.of(named(eval.and("--model", MODEL)), spelledOut(eval))) {
      assertThat(text(printed(launch), "all.cases")).isEqualTo("1");
    }
  }

  @Test
  void evalHasItsKeysWithTheShippedModel() throws IOException {
    assertHasKeys(
        printed(dotrank("eval --json --misses").and(EXAMPLES.resolve("cut/lending"))),
        FormatOneIT.FIXTURES.resolve("expected/eval-misses.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dots", "kinds"})
  void evalHasTheKeysOfBothShapes(String shape) throws IOException {
    Launch eval =
        dotrank(
                "eval --json --misses --dots 12 --letters 0,1"
                    + (shape.equals("kinds") ? " --kinds members" : ""))
            .and(EXAMPLES.resolve("cut/lending"), "--model", MODEL, "--against", MODEL);

    assertHasKeys(printed(eval), FIXTURES.resolve("eval-" + shape + ".json"));
  }

  @Test
  void extractTakesItsFlags() {
    named(dotrank("extract shop --out a --dots 1 --cut --jobs 1 --share 0:100")).output(folder);
    dotrank("extract shop --out b --no-analyzer").output(folder);
    spelledOut(dotrank("extract shop --out c")).output(folder);

    assertThat(List.of("a", "b", "c"))
        .allSatisfy(
            out -> assertThat(folder.resolve(out + "/shop/examples.json")).isNotEmptyFile());
  }

  @Test
  void doctorTakesItsFlags() {
    Launch doctor = dotrank("doctor --root shop").and("--model", MODEL);
    for (Launch launch : List.of(named(doctor), spelledOut(doctor))) {
      assertThat(launch.output(folder)).contains("bpe-gru");
    }
  }

  @Test
  void theHiddenCommandsTakeTheReleasedModelAndExamples() {
    Folders.write(folder.resolve("usual.json"), "{}");
    dotrank("encode usual.json arrays --jobs 1")
        .and(EXAMPLES.resolve("whole/lending"), EXAMPLES.resolve("cut/lending"))
        .output(folder);

    assertThat(folder.resolve("arrays")).isNotEmptyDirectory();
    assertThat(dotrank("time").and(EXAMPLES.resolve("cut/lending"), MODEL).output(folder))
        .matches("[\\d.]+ -?\\d+\\R");
  }

  private static Launch dotrank(String words) {
    return Launch.dotrank((Object[]) words.split(" ", -1));
  }

  /** With the analyzer and the interpreter given by their flags. */
  private static Launch named(Launch launch) {
    return launch.and("--analyzer", "pyrefly", "--python", PYTHON);
  }

  /** With the analyzer's command after {@code --}. */
  private static Launch spelledOut(Launch launch) {
    return launch.and("--").and(RealAnalyzer.PYREFLY.alone().command().toArray());
  }

  private JsonElement printed(Launch launch) {
    return JsonParser.parseString(launch.output(folder));
  }

  private static void assertHasKeys(JsonElement now, Path released) throws IOException {
    assertThat(ReleasedJson.keys(now)).containsAll(ReleasedJson.keys(ReleasedJson.read(released)));
  }
}
