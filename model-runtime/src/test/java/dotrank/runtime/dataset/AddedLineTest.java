package dotrank.runtime.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AddedLineTest {
  @Test
  void onlyCodeThatWasTypedCounts() {
    String before = "moved = 1\ntotal = add(first, second)\nkept = 2\n";
    String after =
        """
        def f():
            "A docstring."
            # A comment.

            text = '''long
            text'''
            fresh(3)  # why
        total = add(first, third)
        kept = 2
        moved = 1
        """;

    assertThat(FileEdit.between(before, after).lines())
        .map(line -> after.substring(line.offset(), line.offset() + line.keys()))
        .containsExactly("def f():", "fresh(3)");
  }

  @Test
  void eachWordHasItsPartAndAMenuOpensAtADotOrAQuote() {
    String code =
        "from os.path import join\nrows = frame.merge(other, how='left outer\\nx', on=f\"id{key}\") or 12\n";

    assertThat(FileEdit.between("", code).lines().stream().flatMap(line -> line.words().stream()))
        .map(word -> word.name() + (word.afterTrigger() ? "! " : " ") + word.part())
        .containsExactly(
            "from KEYWORDS",
            "os NAMES_BEING_DEFINED",
            "path! NAMES_BEING_DEFINED",
            "import KEYWORDS",
            "join IMPORTED_NAMES",
            "rows NAMES_BEING_DEFINED",
            "frame NAMES",
            "merge! MEMBERS",
            "other NAMES",
            "how KEYWORD_ARGUMENTS",
            "left! WORDS_IN_STRINGS",
            "outer WORDS_IN_STRINGS",
            "x WORDS_IN_STRINGS",
            "on KEYWORD_ARGUMENTS",
            "id! WORDS_IN_STRINGS",
            "key NAMES",
            "or KEYWORDS");
  }

  @Test
  void aWordSeesItsBracketsAndQuotesClosedAndTheOldTextBelow() {
    AddedLine line =
        FileEdit.between("a = 1\nz = 2\n", "a = 1\nshow(row['name'], f\"of {a}\")\nz = 2\n")
            .lines()
            .get(0);

    assertThat(line.words())
        .map(word -> word.buffer().get())
        .containsExactly(
            "a = 1\n\nz = 2\n",
            "a = 1\nshow()\nz = 2\n",
            "a = 1\nshow(row[''])\nz = 2\n",
            "a = 1\nshow(row['name'], f\"\")\nz = 2\n",
            "a = 1\nshow(row['name'], f\"of {}\")\nz = 2\n");
  }
}
