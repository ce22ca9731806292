package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.$0",
        "a.$0\nb",
        "a.$0b",
        "a. $0",
        "f(x).$0",
        "a[0].$0",
        "'text'.$0",
        "f'{x}'.$0",
        "{1: 2}.$0",
        "(1).$0",
        "(a\n  .b()\n  .$0\n)",
        "(a. # why\n  $0)",
        "a \\\n  .$0",
        "f'{a.$0}'",
        "f'{a.$0",
        "f'{x:{a.$0}}'",
        "t'{a.$0}'",
        "[a.$0 for a in b]",
        "@app.$0",
        "None.$0",
        "match.$0",
        "a1.$0",
        "\uFEFFa.$0",
        "import os; os.$0",
        "yield from a.$0",
        "raise A from e.$0",
        "x = a.\nimport b\nb.$0"
      })
  void aMemberAccessIsADot(String marked) {
    assertThat(Snippet.dotIn(marked)).hasValueSatisfying(dot -> assertThat(dot.prefix()).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "a.pre$0, pre",
    "a.p$0re, p",
    "a.in$0, in",
    "a.def$0, def",
    "a.import$0, import",
    "a.größ$0, größ"
  })
  void whatIsTypedOfTheMemberIsThePrefix(String marked, String prefix) {
    Dot dot = Snippet.dotIn(marked).orElseThrow();
    assertThat(dot.prefix()).isEqualTo(prefix);
    assertThat(dot.memberStart()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$0",
        "a$0",
        "a$0.b",
        "a.b $0",
        "a.b($0",
        "# a.$0",
        "a. # b.$0",
        "a. #$0",
        "'a.$0'",
        "'a.$0",
        "'''\na.$0\n'''",
        "f'a.$0'",
        "f'{x:a.$0}'",
        "f'{{a.$0}}'",
        "1.$0",
        "1.5$0",
        "1.e$0",
        "...$0",
        "a..$0",
        "x = .$0",
        "return .$0",
        "import os.$0",
        "import a, os.pa$0",
        "from os.$0",
        "from .$0",
        "from ..a.$0 import b",
        "if x: import os.$0",
        "try: from os.$0",
        "a.\n$0",
        "%cd a.$0"
      })
  void nothingElseIs(String marked) {
    assertThat(Snippet.dotIn(marked)).isEmpty();
  }

  @Test
  void anOffsetOutsideTheTextIsNoDot() {
    assertThat(Source.of("a.").dotAt(3)).isEmpty();
    assertThat(Source.of("a.").dotAt(-1)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkNamesTheEncoding(String charset) throws IOException {
    assertThat(read("\uFEFFs = 'é😀'\r\n", charset)).isEqualTo("s = 'é😀'\r\n");
  }

  @ParameterizedTest
  @CsvSource({
    "latin-1, ISO-8859-1, é",
    "cp1251, windows-1251, я",
    "koi8_r, KOI8-R, я",
    "shift_jis, Shift_JIS, 名",
    "cp932, windows-31j, ①",
    "iso8859_15, ISO-8859-15, €",
    "utf8, UTF-8, é",
    "no-such, UTF-8, é",
    "utf-16, UTF-8, é"
  })
  void aDeclarationNamesTheEncoding(String declared, String charset, String letter)
      throws IOException {
    String text = "#!/usr/bin/python\n# -*- coding: " + declared + " -*-\ns = '" + letter + "'\n";
    assertThat(read(text, charset)).isEqualTo(text);
  }

  @Test
  void whatIsNotUtf8IsReadAsWindows1252() throws IOException {
    assertThat(read("s = '“é”'", "windows-1252")).isEqualTo("s = '“é”'");
  }

  @Test
  void utf16WithoutAMarkIsRefusedByName() {
    assertThatThrownBy(() -> read("a.b", "UTF-16LE"))
        .hasMessageContaining("UTF-16 without a byte-order mark");
  }

  private String read(String text, String charset) throws IOException {
    return Source.read(Files.write(folder.resolve("a.py"), text.getBytes(Charset.forName(charset))))
        .text();
  }
}
