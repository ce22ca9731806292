package dotrank.it;

import static dotrank.it.TestJson.at;
import static dotrank.it.TestJson.text;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code dotrank complete}. */
final class CompleteIT {
  private static final String APP =
      """
      import os  # for os.path
      print("é😀", os.path.join("a"), os.)
      os.getc
      def run(job):
          job.zap_
      """;

  @TempDir Path folder;

  static List<String> namesIn(String json) {
    return itemsIn(json).stream().map(item -> text(item, "name")).toList();
  }

  @BeforeEach
  void writeApp() {
    Folders.write(folder.resolve("app.py"), APP);
  }

  @Test
  void printsATableWithTheAnalyzersOwnPositions() {
    Launch.Outcome outcome =
        Launch.dotrank("complete", "app.py:2:35", "--analyzer", "pyright").run(folder);

    List<String> lines = outcome.out().lines().toList();
    assertThat(lines).hasSize(12);
    assertThat(lines.get(0)).matches(" +# +member +probability +in pyright");
    assertThat(lines).anyMatch(line -> line.matches(" +\\d ★ path +\\d+\\.\\d% +\\d{3}"));
    assertThat(lines.get(11)).matches(" +and \\d+ more \\(--top \\d+ shows all\\)");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isZero();
  }

  @Test
  void printsJsonBestFirst() {
    List<JsonElement> items = itemsIn(complete("app.py:2:35"));

    assertThat(items.get(0).getAsJsonObject().keySet())
        .containsExactly("name", "probability", "guess");
    List<Double> probabilities =
        items.stream().map(i -> at(i, "probability").getAsDouble()).toList();
    assertThat(probabilities)
        .hasSizeGreaterThan(100)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(probabilities.stream().mapToDouble(p -> p).sum()).isBetween(0.999, 1.001);
    assertThat(itemsIn(complete("app.py:2:35", "--top", 2))).isEqualTo(items.subList(0, 2));
  }

  @Test
  void listsOnlyWhatMatchesTheTypedLetters() {
    assertThat(namesIn(complete("app.py:3:8"))).containsExactly("getcwd", "getcwdb");
  }

  @Test
  void ranksKeywordArgumentsAmongNamesAndExplainsThem() {
    Folders.write(
        folder.resolve("call.py"), "def show(indent):\n    json.dumps(1, ind)\nimport json\n");

    String printed = complete("call.py:2:22", "--explain");

    assertThat(text(JsonParser.parseString(printed), "kind")).isEqualTo("argument");
    assertThat(itemsIn(printed))
        .filteredOn(item -> text(item, "name").equals("indent"))
        .map(item -> text(item, "keywordArgument"))
        .contains("true");
    assertThat(namesIn(printed)).allMatch(name -> name.regionMatches(true, 0, "ind", 0, 3));
    assertThat(at(itemsIn(printed).get(0), "explanation").getAsJsonArray()).isNotEmpty();
  }

  @Test
  void tellsAutoImportsOfOneNameApart() {
    Folders.write(folder.resolve("name.py"), "class Pathway: ...\nhere = Path\n");

    String table =
        Launch.dotrank("complete", "name.py:2:12", "--analyzer", "ty", "--top", 500).output(folder);

    assertThat(table.lines().findFirst().orElseThrow()).matches(" +# +name +probability +in ty");
    assertThat(table).contains("Pathway", "Path (import pathlib)", "Path (import zipfile)");
  }

  @Test
  void ranksImports() {
    Folders.write(folder.resolve("top.py"), "from json import lo\n");

    String printed = complete("top.py:1:20");

    assertThat(text(JsonParser.parseString(printed), "kind")).isEqualTo("import");
    assertThat(namesIn(printed)).containsExactlyInAnyOrder("load", "loads");
  }

  @Test
  void aModelOfMembersLeavesANameAloneAndPointsToTheDot() {
    Launch.Outcome outcome =
        Launch.dotrank("complete", "app.py:2:34", "--analyzer", "ty")
            .and("--model", FormatOneIT.FIXTURES.resolve("model"))
            .run(folder);

    assertThat(outcome.err()).contains("ranks only members", "try app.py:2:35").hasLineCount(1);
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void readsTheProjectAroundTheFileOrTheOneGiven() {
    Folders.write(folder.resolve("other.py"), "def run(job):\n    job.zap_it()\n");
    assertThat(namesIn(complete("app.py:5:13"))).isEmpty();
    assertThat(complete("app.py:5:13", "--root", ".")).contains("zap_it", "\"guess\":true");

    Folders.write(folder.resolve("pyproject.toml"), "");
    Folders.write(folder.resolve("deep/app.py"), APP);
    assertThat(namesIn(complete("deep/app.py:5:13"))).contains("zap_it");
  }

  @Test
  void aFileInAnyEncodingRanksAsItsCleanTwin() throws IOException {
    // A comment's words are signals. Without its colon this one has them, and declares nothing.
    String code = "# coding cp1251\nimport os\nprint('Жук', os.)\n";
    Map<String, byte[]> twins =
        Map.of(
            "a mark and CRLF", ("\uFEFF" + code).replace("\n", "\r\n").getBytes(UTF_8),
            "UTF-16 and CR", code.replace('\n', '\r').getBytes(UTF_16),
            "a code page",
                code.replace("coding", "coding:").getBytes(Charset.forName("windows-1251")));
    Path file = Folders.write(folder.resolve("ü ñ/twin.py"), code);
    String clean = complete(file + ":3:17");

    assertThat(namesIn(clean)).contains("path");
    for (Map.Entry<String, byte[]> twin : twins.entrySet()) {
      Files.write(file, twin.getValue());
      assertThat(complete(file + ":3:17")).as(twin.getKey()).isEqualTo(clean);
    }
  }

  @Test
  void aMarkCountsForMoreThanTheDeclaredEncoding() throws IOException {
    String code = "# coding: utf-8\nimport os\nprint('Жук', os.)\n";
    Path file = Folders.write(folder.resolve("twin.py"), code);
    String clean = complete(file + ":3:17");

    for (byte[] twin :
        List.of(
            ("\uFEFF" + code).replace("\n", "\r\n").getBytes(UTF_8),
            code.replace('\n', '\r').getBytes(UTF_16))) {
      Files.write(file, twin);
      assertThat(complete(file + ":3:17")).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          complete gone.py:1:1                   | 1 | there is no file gone.py
          complete .:1:1                         | 1 | is a folder
          complete app.py:99:1                   | 1 | give a line up to 5
          complete app.py:3:99                   | 1 | past the end of its line; try app.py:3:4
          complete app.py:2:9                    | 1 | alone; try app.py:2:16
          complete app.py:1:21                   | 1 | not in a comment
          complete app.py:3:4 --root gone        | 1 | there is no folder gone
          complete app.py:3:4 --python gone      | 1 | there is no interpreter at 'gone'
          complete app.py:3:4 -- gone            | 1 | cannot find the analyzer's program
          complete app.py:3:4 -- false           | 1 | false exited with status 1
          complete app.py:3:4 --model gone       | 1 | model.json
          complete app.py                        | 2 | should look like app.py:12:9
          complete app.py:0:1                    | 2 | count from 1
          complete app.py:3:4 --top 0            | 2 | --top must be 1 or more
          complete app.py:3:4 --analyzer gone    | 2 | choose one of pyright
          complete app.py:3:4 --analyzer ty -- a | 2 | not both
          complete app.py:3:4 --                 | 2 | give the analyzer's command
          complete app.py:3:4 --jsn              | 2 | did you mean --json?
          --verbos                               | 2 | did you mean --verbose?
          complete                               | 2 | FILE:LINE:COL
          complet                                | 2 | did you mean complete?
          --log-file gone/log                    | 1 | cannot write the log file
          """)
  void badInputGetsOneClearLine(String arguments, int status, String advice) {
    Launch.Outcome outcome = Launch.dotrank((Object[]) arguments.split(" ", -1)).run(folder);

    assertThat(outcome.err()).startsWith("dotrank: ").contains(advice).hasLineCount(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.status()).isEqualTo(status);
  }

  private String complete(Object... arguments) {
    return Launch.dotrank("complete", "--json", "--analyzer", "ty")
        .and(arguments)
        .with("LC_ALL", "C")
        .output(folder);
  }

  private static List<JsonElement> itemsIn(String json) {
    return at(JsonParser.parseString(json), "items").getAsJsonArray().asList();
  }
}
