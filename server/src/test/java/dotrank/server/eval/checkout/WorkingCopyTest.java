package dotrank.server.eval.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class WorkingCopyTest {
  @ParameterizedTest
  @ValueSource(strings = {"a.py", "src/shop/a.pyi", "a b/c.ipynb", "pyproject.toml", "a/py.typed"})
  void takesCodeAndWhatMarksAProject(String path) {
    assertThat(WorkingCopy.takes(path)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../a.py",
        "a/../../b.py",
        "/a.py",
        "a//b.py",
        "a\0.py",
        ".venv/a.py",
        "pyrefly.toml"
      })
  void takesNoSettingsAndNothingThatCouldLandOutsideIt(String path) {
    assertThat(WorkingCopy.takes(path)).isFalse();
  }
}
