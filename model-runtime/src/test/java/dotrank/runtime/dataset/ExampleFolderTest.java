package dotrank.runtime.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dotrank.runtime.AnalyzerItem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleFolderTest {
  @TempDir Path folder;

  /** Users have stored this. Never edit it: add a later version beside it. */
  @Test
  void formatVersion1Opens() throws IOException {
    Files.writeString(
        folder.resolve("examples.json"),
        """
        {"formatVersion":1,"source":"shop","analyzer":"pyright","cut":false,"complete":true,"files":["a.py"]}
        """);
    writeFile(
        """
        {"path":"a.py","text":"é.b","lists":[[{"name":"b","kind":2}]],"dots":[{"at":2,"receiver":"é","member":"b","list":0}]}
        """);
    ExampleFolder examples = new ExampleFolder(folder);
    assertThat(examples.completeContents())
        .isEqualTo(
            new ExampleFolder.Contents(
                1, "shop", "pyright", false, Scenario.FINISHED, List.of(), true, List.of("a.py")));
    assertThat(examples.read("a.py"))
        .isEqualTo(
            new ExampleFile(
                "a.py",
                "é.b",
                List.of(List.of(new AnalyzerItem("b", 2, false, false))),
                List.of(new ExampleFile.Label(2, "é", "b", 0))));
  }

  @Test
  void aLaterFormatIsCalledTooNew() throws IOException {
    Files.writeString(folder.resolve("examples.json"), "{\"formatVersion\": 4, \"files\": 7}");
    assertThatThrownBy(new ExampleFolder(folder)::contents).hasMessageContaining("too new");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "{}", "{\"formatVersion\": 1}"})
  void damagedContentsAreNamed(String json) throws IOException {
    Files.writeString(folder.resolve("examples.json"), json);
    assertThatThrownBy(new ExampleFolder(folder)::contents)
        .hasMessageContaining("examples.json is missing or damaged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{}",
        "{\"path\":\"a.py\",\"text\":\"a.b\",\"lists\":[],\"dots\":[{\"at\":2,\"list\":0}]}"
      })
  void aDamagedFileIsNamed(String json) throws IOException {
    writeFile(json);
    assertThatThrownBy(() -> new ExampleFolder(folder).read("a.py"))
        .hasMessageContaining("a.py.json.gz is missing or damaged");
  }

  private void writeFile(String json) throws IOException {
    Path file = Files.createDirectory(folder.resolve("files")).resolve("a.py.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(json.getBytes(UTF_8));
    }
  }
}
