package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.management.ThreadMXBean;
import dotrank.runtime.dataset.SourceTree;
import dotrank.runtime.internal.syntax.Lexer;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Notebooks on disk. Their JSON is written with single quotes here. */
class NotebookTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {'cells': [{'cell_type': 'markdown', 'source': ['prose.here']},
                   {'cell_type': 'code', 'outputs': [{'source': 'out.put'}], 'source': ['a\\n', 'b']},
                   {'source': 'raw.text', 'cell_type': 'raw'},
                   {'source': 'c', 'cell_type': 'code'}, {'cell_type': 'code', 'source': null}],
         'metadata': {'kernelspec': {'language': 'Python3'}, 'language_info': null}}
        """,
        "{'worksheets': [{'cells': [{'cell_type': 'code', 'input': ['a\\r\\n', 'b\\n', 'c']}]}]}",
        "\uFEFF{'cells': [{'cell_type': 'code', 'source': 'a\\nb\\nc\\n'}]}"
      })
  void theTextIsTheCodeCellsJoined(String json) throws IOException {
    assertThat(Source.read(write("a.ipynb", json)).text()).isEqualTo("a\nb\nc\n");
  }

  /** A "/" stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          %matplotlib inline/x        | /x
          !echo it's (/x              | /x
          !pip install \\/  a.b/x      | /x
          if x:/  !ls a.txt           | if x:/  pass
          df.head?/??df.tail          | /
          %time y = df.sum()          | y = df.sum()
          %timeit -n 3 df.sum()/x     | /x
          files = !ls *.txt           | files = eval("")
          %%time/df.sum()             | /df.sum()
          x = ("%s"/  %name)/!ls      | x = ("%s"/  %name)/
          x = a \\/  % b               | x = a \\/  % b
          s = '''/%s'''  # (/!ls      | s = '''/%s'''  # (/
          s = '''unfinished           | s = '''unfinished/'''
          x %= y != z                 | x %= y != z
          """)
  void whatOnlyIpythonUnderstandsIsLeftOut(String cell, String python) {
    List<String> cells = List.of("%%bash\ncat a.txt", cell.replace('/', '\n'), "last");
    assertThat(Source.ofCells(cells).text()).isEqualTo(python.replace('/', '\n') + "\nlast\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = f(1,",
        "if a:\n  b = [{",
        "a = 1 + \\",
        "a = f'{b",
        "a = 1\nb = f'''{c",
        "a = f\"\"\"{b['''",
        "a = '''b\\"
      })
  void nothingThatACellLeavesOpenReachesTheNext(String cell) {
    String text = Source.ofCells(List.of(cell, "rows = []\nrows.")).text();

    assertThat(Source.of(text).dotAt(text.length() - 1)).isPresent();
    Tokens tokens = Lexer.lex(text);
    int before = tokens.lastStartingBefore(text.indexOf("rows ="));
    assertThat(tokens.kind(before)).isEqualTo(TokenKind.NEWLINE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%time ", "%timeit  "})
  void aTimedStatementInAnOpenCellLexesAsItWouldAlone(String magic) {
    String code = "@df = read()\nif df:\n  @df.sum()\n  df\n";

    assertThat(spellings(code.replace("@", magic))).isEqualTo(spellings(code.replace("@", "")));
  }

  private static List<String> spellings(String code) {
    Tokens tokens = Lexer.lex(code);
    return IntStream.range(0, tokens.size()).mapToObj(tokens::spelling).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                   | not a valid notebook
          version 1                            | not a valid notebook
          []                                   | not a valid notebook
          {}                                   | no list of cells
          {'cells': [{'source': ['a            | breaks at $.cells[0].source[0]
          {'cells': [1]}                       | breaks at $.cells[0]
          {'cells': [{'source': [{}]}]}        | breaks at $.cells[0].source[0]
          {'cells': [{'source': '\\uZZZZ'}]}    | breaks at $.cells[0].source
          {'cells': [], 'metadata': {'language_info': {'name': 'R'}}} | a notebook in R
          """)
  void whatIsNoPythonNotebookSaysWhy(String json, String reason) throws IOException {
    Path file = write("a.ipynb", json);
    assertThatIOException().isThrownBy(() -> Source.read(file)).withMessageContaining(reason);
  }

  @Test
  void outputsAreNotHeldInMemoryAndDoNotKeepANotebookOutOfTheProject() throws IOException {
    Path file = folder.resolve("plots.ipynb");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("{\"cells\": [{\"cell_type\": \"code\", \"outputs\": [{\"image/png\": \"");
      out.write("iVBORw0K".repeat(2 << 20));
      out.write("\"}], \"source\": \"plt.show()\"}]}");
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    String text = Source.read(file).text();

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(Files.size(file) / 4);
    assertThat(text).isEqualTo("plt.show()\n");
    assertThat(SourceTree.filesIn(folder)).containsExactly("plots.ipynb");
  }

  private Path write(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }
}
