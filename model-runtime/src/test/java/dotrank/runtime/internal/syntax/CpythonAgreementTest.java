package dotrank.runtime.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the lexer against CPython's {@code tokenize} on CPython's own standard library. */
class CpythonAgreementTest {
  /** {@code fields} says that this Python looks inside f-strings, as 3.12 and later do. */
  private record Expected(String file, boolean fields, List<String> tokens) {}

  /** The default Python, and the newest of pyenv's that tokenizes f-strings. */
  static Stream<String> pythons() {
    Path pyenv = Path.of(System.getProperty("user.home"), ".pyenv", "versions");
    try (Stream<Path> versions = Files.list(pyenv)) {
      Stream<String> newest =
          versions
              .filter(version -> version.getFileName().toString().matches("3\\.1[2-4]\\.\\d+"))
              .max(Path::compareTo)
              .map(version -> version.resolve("bin/python").toString())
              .stream();
      return Stream.concat(Stream.of("python3"), newest);
    } catch (IOException noPyenv) {
      return Stream.of("python3");
    }
  }

  @ParameterizedTest
  @MethodSource("pythons")
  void agreesOnTheStandardLibrary(String python) throws Exception {
    compare(python, "--without-tests");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("pythons")
  void agreesOnItsTestSuiteToo(String python) throws Exception {
    compare(python, "--all");
  }

  private static void compare(String python, String extent) throws Exception {
    Path script = Path.of(CpythonAgreementTest.class.getResource("/cpython_tokens.py").toURI());
    Process process =
        new ProcessBuilder(python, "-I", script.toString(), extent)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    int files = 0;
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Expected expected = new Gson().fromJson(line, Expected.class);
        List<String> actual =
            describe(Lexer.lex(SourceDecoder.read(Path.of(expected.file()))), expected.fields());
        int same = 0;
        while (same < Math.min(actual.size(), expected.tokens().size())
            && actual.get(same).equals(expected.tokens().get(same))) {
          same++;
        }
        assertThat(around(actual, same))
            .as(expected.file())
            .isEqualTo(around(expected.tokens(), same));
        files++;
      }
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroy();
    }
    assertThat(files).isGreaterThan(400);
  }

  private static List<String> around(List<String> tokens, int index) {
    return tokens.subList(Math.max(0, index - 5), Math.min(tokens.size(), index + 3));
  }

  private static List<String> describe(Tokens tokens, boolean fields) {
    List<String> described = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < tokens.size(); i++) {
      TokenKind kind = tokens.kind(i);
      if (!fields && kind == TokenKind.FSTRING_START && depth++ == 0) {
        start = tokens.start(i);
      } else if (!fields && kind == TokenKind.FSTRING_END && --depth == 0) {
        described.add("STRING " + tokens.source().substring(start, tokens.end(i)));
      } else if (depth == 0 && kind != TokenKind.FSTRING_MIDDLE) {
        described.add(
            switch (kind) {
              case NEWLINE, INDENT, DEDENT -> kind.name();
              case OPERATOR -> "OP " + tokens.text(i);
              default -> kind + " " + tokens.text(i);
            });
      }
    }
    return described;
  }
}
