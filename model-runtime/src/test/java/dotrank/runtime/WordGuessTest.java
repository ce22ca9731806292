package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is guessed away from a dot. Where it then stands is in the table of ranks. */
class WordGuessTest {
  private static final String MODELS =
      """
      from lib import Request

      class Dated:
          created_at: str

          async def touch(
              self,
              request: Request,  # A comment.
              when: int = 3,
          ) -> None: ...

          def size(self, *, unit: dict[str, int] = {}) -> int: ...

      class Order(db.Model, Dated):
          total_cents = Column()

      def export(path, table_name, *more, quoting=0): ...

      SECRET = os.environ["SHOP_TOKEN"]
      """;

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order(tot$0)                                   | total_cents=
          Order(cr$0)                                    | created_at=
          Order.objects.filter(x=1).exclude(tot$0)       | total_cents=
          Order.objects.order_by("cr$0")                 | created_at
          export(p, ta$0)                                | table_name=
          export(p, t, 1, 2, qu$0)                       | quoting=
          post(zone=1); post(zo$0)                       | zone=
          class A(B, met$0): pass                        | metaclass=
          os.getenv("SH$0")                              | SHOP_TOKEN
          f({"x-zone": 1}); h["x-z$0"]                   | x-zone
          d["zone"]; d["zo$0]                            | zone
          class A(Order):;  tot$0                        | total_cents
          class A(Order):;  def to$0                     | touch
          class A:;  def __ex$0                          | __exit__
          class A:;  def f(s$0): pass                    | self
          class A:;  @classmethod;  def f(c$0): pass     | cls
          def test_a(zo$0): pass                         | zoo
          def test_a(mon$0): pass                        | monkeypatch
          def a(zone): pass;def b(zo$0): pass            | zone
          zones = 1;for zo$0                             | zone
          with a a$0                                     | as
          def f(order):;  g(or$0)                        | order
          x = nx$0                                       | nx@networkx
          """)
  void isAmongTheCandidates(String code, String wanted) throws Exception {
    assertThat(candidatesAt(code)).contains(wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          export(p, table_name=1, ta$0)                  | table_name=
          export(p, ta$0, table_name=1)                  | table_name=
          export(p, t, ta$0)                             | table_name=
          def test_a(zoo_o$0): pass                      | zoo_of_others
          class A:;  def zap(self): pass;  def za$0      | zap
          x = pd$0                                       | pd@pandas
          f('w'$0)                                       | if
          nx = 1;x = nx$0                                | nx@networkx
          for nx$0                                       | nx@networkx
          def a():;  zone = 1;def b():;  return zo$0     | zone
          """)
  void isNotAmongThem(String code, String unwanted) throws Exception {
    assertThat(candidatesAt(code)).doesNotContain(unwanted);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f('two w$0')",
        "f('w$0 two')",
        "f('''w$0''')",
        "f(f'w$0')",
        "f(b'w$0')",
        "'w$0'",
        "f('a' 'w$0')",
        "f('/w$0')",
        "# w$0"
      })
  void proseHasNoCompletion(String code) {
    assertThat(Source.of(code.replace("$0", "")).wordAt(code.indexOf("$0"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          class A(Order):;  def t$0                          | touch   | (self, request, when=3):
          import Request;class A(Order):;  def t$0           | touch   | (self, request: Request, when: int = 3) -> None:
          class A(Dated):;  def s$0                          | size    | (self, *, unit: dict[str, int] = {}) -> int:
          class B:;  def f(self, a): ...;class A(B):;  def $0 | f      | (self, a):
          class A:;  def _$0                                 | __eq__  | (self, other):
          class A(Order):;  def _$0                          | __init__ | ``
          class A(Order):;  def t$0(self): pass              | touch   | ``
          class A:;  def t$0                                 | touch   | ``
          def _$0                                            | __eq__  | ``
          """)
  void anOverrideHasItsSignatureUnlessTheLineHasOne(String code, String name, String signature)
      throws Exception {
    try (Project project = project(Project.start())) {
      assertThat(at(code, project).signatureOf(name)).isEqualTo(signature);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ^x = n$0
          #!/bin/python;^x = n$0
          'Doc.';from __future__ import annotations;^;x = n$0
          import os;from a import (;  b,;);^def f():;  import z;  n$0
          import os;^n$0;import re
          """)
  void anImportGoesBelowThoseAtTheTop(String marked) {
    String code = marked.replace(';', '\n').replace("^", "");
    Completion at = Source.of(code.replace("$0", "")).wordAt(code.indexOf("$0")).orElseThrow();

    assertThat(at.importOffset()).isEqualTo(marked.indexOf('^'));
  }

  @Test
  void aProgramThatDoesNotAskForThemGetsNoGuessesAndNoNewPlaces() {
    Completion completion = Snippet.completionIn("with a a$0").orElseThrow();
    Ranking ranking = Snippet.MODEL.prepare(completion);
    List<Suggestion> guessed = ranking.withAllGuesses(List.of(), false).suggest(List.of());

    assertThat(ranking.suggest(List.of())).isEmpty();
    assertThat(Snippet.completionIn("d['a$0']")).isEmpty();
    assertThat(Ranking.guessAt(guessed, 0).name()).isEqualTo("as");
    assertThatThrownBy(() -> Ranking.guessAt(List.copyOf(guessed), 0))
        .hasMessageContaining("no guess at place 0");
  }

  @Test
  void theCacheHoldsNoStringAndYetOneIsGuessed(@TempDir Path cache) throws Exception {
    for (int i = 0; i < 100; i++) {
      Files.writeString(root.resolve("m" + i + ".py"), "thing.member\n");
    }
    try (Project project = project(Project.start(cache));
        Stream<Path> files = Files.walk(cache)) {
      StringBuilder stored = new StringBuilder();
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        stored.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }

      assertThat(stored).contains("member").doesNotContain("SHOP_TOKEN");
      assertThat(labelsOf(at("os.environ['S$0']", project))).contains("SHOP_TOKEN");
    }
  }

  @Test
  void aWordThatHasLeftItsFileIsNotGuessed() throws Exception {
    try (Project project = project(Project.start())) {
      Files.writeString(root.resolve("models.py"), MODELS.replace("SHOP_TOKEN", "SHOP_OTHER"));

      assertThat(labelsOf(at("os.environ['S$0']", project))).doesNotContain("SHOP_TOKEN");
    }
  }

  private List<String> candidatesAt(String code) throws Exception {
    try (Project project = project(Project.start())) {
      return labelsOf(at(code, project));
    }
  }

  private static List<String> labelsOf(Ranking ranking) {
    return Snippet.inputFor(ranking, List.of()).candidates().names().stream()
        .map(
            name ->
                name.text()
                    + (name.isKeywordArgument() ? "=" : "")
                    + (name.isAutoImport() ? "@" + name.importedFrom() : ""))
        .toList();
  }

  /** A semicolon stands for a line end. */
  private Ranking at(String marked, Project project) {
    String code = marked.replace("; ", marked.contains(":;") ? "\n " : "\n").replace(';', '\n');
    Completion at = Source.of(code.replace("$0", "")).wordAt(code.indexOf("$0")).orElseThrow();
    return Snippet.MODEL.prepare(at, project, root.resolve("tests/test_a.py"));
  }

  private Project project(Project project) throws Exception {
    String fixture = "@pytest.fixture(\n  scope='module',\n)\n@other\ndef %s(): ...\n";
    Files.writeString(root.resolve("models.py"), MODELS);
    Files.writeString(root.resolve("conftest.py"), fixture.formatted("zoo"));
    Files.writeString(
        Files.createDirectories(root.resolve("others")).resolve("conftest.py"),
        fixture.formatted("zoo_of_others"));
    Files.createDirectories(root.resolve(".site/networkx"));
    project.setInstalled(() -> List.of(root.resolve(".site")));
    project.configure(List.of(root), List.of());
    project.awaitReady();
    return project;
  }
}
