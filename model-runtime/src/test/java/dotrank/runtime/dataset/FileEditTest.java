package dotrank.runtime.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileEditTest {
  @Test
  void aDotSeesTheNewTextAboveAndTheOldTextBelow() {
    FileEdit edit = FileEdit.between("a\nb\nc\n", "x.one\na\ny.two()\nz.three\nb\nc\nw.four\n");
    assertThat(edit.addedLines()).isEqualTo(4);
    assertThat(typed(edit))
        .containsExactly(
            "x.\na\nb\nc\n",
            "x.one\na\ny.\nb\nc\n",
            "x.one\na\ny.two()\nz.\nb\nc\n",
            "x.one\na\ny.two()\nz.three\nb\nc\nw.\n");
  }

  @Test
  void onlyTheBracketsThatTheHunkClosesAreClosed() {
    assertThat(typed(FileEdit.between("f(\n  1,\n)\n", "f(\n  g([x.one]),\n  1,\n)\n")))
        .containsExactly("f(\n  g([x.])\n  1,\n)\n");
  }

  @Test
  void aMovedMemberWasNotTyped() {
    FileEdit edit = FileEdit.between("x.one\na\nb\n", "a\nb\nif x.two: x.one\n");
    assertThat(edit.members()).extracting(added -> added.word().name()).containsExactly("two");
  }

  @Test
  void aReleaseLeavesOutOnlyMovedLinesAndWhatTheSameHunkRemoves() {
    FileEdit edit =
        FileEdit.between(
            "x.moved\ny.common\na\nb\nx.kept(1)\nc\nd\n",
            "a\nb\nx.kept(2, x.common)\nc\nd\n  x.moved\nx.kept\n");
    assertThat(edit.members()).isEmpty();
    assertThat(
            edit.wordsOfEachHunk().stream()
                .flatMap(List::stream)
                .filter(added -> added.word().dot().isPresent()))
        .extracting(added -> added.word().name())
        .containsExactly("common", "kept");
  }

  @Test
  void otherLineEndsAddNothing() {
    assertThat(FileEdit.between("x.one\nx.two\n", "x.one\r\nx.two\r\n").addedLines()).isZero();
  }

  @Test
  void aNewFileIsTypedFromTheTop() {
    assertThat(typed(FileEdit.between("", "é = x.one\nx.two")))
        .containsExactly("é = x.\n", "é = x.one\nx.\n");
  }

  @Test
  void testsAreTypedLast() {
    assertThat(
            Stream.of("tests/a.py", "z.py", "a_test.py", "contest.py").sorted(FileEdit.FILE_ORDER))
        .containsExactly("contest.py", "z.py", "a_test.py", "tests/a.py");
  }

  private static List<String> typed(FileEdit edit) {
    return edit.members().stream().map(AddedWord::textAsTyped).toList();
  }
}
