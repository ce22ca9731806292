package dotrank.runtime.internal.library;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.library.Docstrings.Example;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocstringsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Text.\n  >>> if a:\n  ...     a.b()\n  some.output\n",
        "Text.\r\n  >>> if a:\r\n  ...     a.b()\r\n",
        "```python\nif a:\n    a.b()\n```\nMore. Text",
        "```py title='x'\nif a:\n    a.b()\n```\n```sh\nrun.sh\n```",
        "```\n>>> if a:\n...     a.b()\nsome.output\n```",
        "Use it so::\n\n    if a:\n        a.b()\n\nMore. Text",
        ".. code-block:: python\n\n  if a:\n      a.b()\n.. note::\n\n  See a.c",
        "Example:\n    if a:\n        a.b()\nArgs:\n    a: a.c",
        "Examples:\n    First. Then\n    >>> if a:\n    ...     a.b()\n"
      })
  void eachKindOfBlockGivesItsCodeAlone(String text) {
    assertThat(Docstrings.codeIn(text).strip()).isEqualTo("if a:\n    a.b()");
  }

  @Test
  void anExampleKnowsTheNameThatItDocuments() {
    String module =
        """
        '''>>> a.top()'''
        class A:
            \"""No code.\"""
            async def second(self,
                             x):
                \""">>> a.second()\"""
        add_doc(third, \"""
        lib.third(x)
        >>> a.third()\""")
        """;

    assertThat(Docstrings.examplesIn(module))
        .containsExactly(
            new Example("a.top()\n", ""),
            new Example("a.second()\n", "second"),
            new Example("a.third()\n", "third"));
  }

  @Test
  void anyTextGivesAtMostItsOwnDots() {
    List<String> parts =
        List.of(
            "\"\"\"", "'''", ">>>", "...", "```", "::", "\n", "\r", " ", "\t", "a.b", "Example:");
    var random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      var text = new StringBuilder();
      random.ints(random.nextInt(30), 0, parts.size()).forEach(i -> text.append(parts.get(i)));
      long found =
          Docstrings.examplesIn(text.toString()).stream().mapToLong(e -> dots(e.code())).sum();
      assertThat(found).as(text.toString()).isLessThanOrEqualTo(dots(text.toString()));
    }
  }

  private static long dots(String text) {
    return text.chars().filter(c -> c == '.').count();
  }
}
