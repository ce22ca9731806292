package dotrank.bridge.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class FileUrisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file:///a/b.py                 | /  | /a/b.py
          file:/a/b.py                   | /  | /a/b.py
          file://localhost/a.py          | /  | /a.py
          file:///my%20code/%E6%BC%A2.py | /  | /my code/漢.py
          file:///my code/c++/100%.py    | /  | /my code/c++/100%.py
          file:///c%3A/My%20Code/a.py    | \\ | c:\\My Code\\a.py
          file:///C:/a.py                | \\ | C:\\a.py
          file://server/share/a.py       | \\ | \\\\server\\share\\a.py
          """)
  void readsWhatEditorsWrite(String uri, char separator, String path) {
    assertThat(FileUris.pathText(uri, separator)).contains(path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"untitled:Untitled-1", "vscode-notebook-cell:/a.ipynb#1", "", "file:///%00"})
  void otherUrisNameNoFile(String uri) {
    assertThat(FileUris.toPath(uri)).isEmpty();
  }
}
