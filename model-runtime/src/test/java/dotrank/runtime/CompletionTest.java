package dotrank.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which kind of word a cursor completes, and where dotrank leaves the list alone. */
class CompletionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "$0",
        "pri$0",
        "def$0",
        "x = $0",
        "x = a + b$0c",
        "def f():\n    $0",
        "def f():\n    pass\n$0",
        "def f(a: $0): pass",
        "def f(a, b=N$0): pass",
        "def f(a: dict[str, i$0]): pass",
        "def f(a) -> $0: pass",
        "def f(key=lambda a, b: a$0): pass",
        "@$0\ndef f(): pass",
        "class A(B$0): pass",
        "try:\n    pass\nexcept (A, $0",
        "raise A from e$0",
        "for a, b i$0",
        "for a, b in $0",
        "[a for a in b if $0]",
        "with a as b, o$0",
        "f(a=$0)",
        "f(a + $0)",
        "f([$0])",
        "f(lambda a: $0)",
        "table[k$0]",
        "{'a': $0}",
        "f'{$0}'",
        "f'text {na$0!r}'",
        "match v$0",
        "from a i$0",
        "from . i$0",
        "import a; $0",
        "# comment\n$0",
        "x = 1 $0"
      })
  void aName(String marked) {
    assertThat(at(marked).map(Completion::kind)).contains(Completion.Kind.NAME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f($0",
        "f(ti$0)",
        "a.b(1, $0)",
        "f(a=1,\n  b$0)",
        "f()(x$0)",
        "@mark($0)\ndef f(): pass",
        "def f(a=g($0)): pass"
      })
  void anArgument(String marked) {
    assertThat(at(marked).map(Completion::kind)).contains(Completion.Kind.ARGUMENT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import $0",
        "import os, s$0",
        "import os.$0",
        "from o$0",
        "from .$0",
        "from os.p$0 import join",
        "from os import $0",
        "from . import a as b, c$0",
        "from os import (\n    path,\n    s$0\n)"
      })
  void anImport(String marked) {
    assertThat(at(marked).map(Completion::kind)).contains(Completion.Kind.IMPORT);
    assertThat(Snippet.dotIn(marked)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.$0", "f(a.b$0)", "f'{a.$0}'"})
  void aMember(String marked) {
    assertThat(at(marked).map(Completion::kind)).contains(Completion.Kind.MEMBER);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# a comm$0",
        "x = 1  # $0",
        "'te$0xt'",
        "x = 'unclosed $0",
        "\"\"\"\n$0\n\"\"\"",
        "f'te$0 {a}'",
        "f'{a:>w$0}'",
        "f'{a!r$0}'",
        "table['k$0']",
        "table[$0]",
        "{$0}",
        "{'a': 1, $0}",
        "x = 12$0",
        "x = 1.$0",
        "x = 1e$0",
        "def $0",
        "async def na$0",
        "class Na$0",
        "class A[T$0]: pass",
        "type Na$0",
        "def f($0): pass",
        "def f(a: int = 1, *b$0): pass",
        "def f(a: dict[str, int], b$0",
        "lambda $0",
        "f(lambda a=1, b$0: a)",
        "for $0",
        "for a, (b, c$0) in d: pass",
        "[a for a$0 in b]",
        "import a as $0",
        "from a import b as c$0",
        "with a as b$0: pass",
        "try:\n    pass\nexcept A as e$0: pass",
        "%ti$0"
      })
  void nothing(String marked) {
    assertThat(at(marked)).isEmpty();
  }

  @Test
  void thePrefixEndsAtTheCursor() {
    Completion completion = at("x = größ$0e + 1").orElseThrow();

    assertThat(completion.prefix()).isEqualTo("größ");
    assertThat(completion.start()).isEqualTo(4);
  }

  @Test
  void thereIsNothingOutsideTheText() {
    assertThat(Source.of("x").completionAt(-1)).isEmpty();
    assertThat(Source.of("x").completionAt(2)).isEmpty();
  }

  private static Optional<Completion> at(String marked) {
    return Snippet.completionIn(marked);
  }
}
