package dotrank.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class ConfigCommandTest {
  private static final Path CONFIGS = Path.of("../client-configs");
  private static final String LAUNCHER = "dotrank.launcher";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  static List<EditorConfig> configs() {
    return EditorConfig.ALL;
  }

  @AfterEach
  void forgetTheLauncher() {
    System.clearProperty(LAUNCHER);
  }

  @ParameterizedTest
  @MethodSource("configs")
  void printsTheFileOfClientConfigsAndWhereItGoes(EditorConfig config) {
    assertThat(run("config", config.editor())).isZero();

    assertThat(CONFIGS.resolve(config.file())).hasContent(out.toString());
    assertThat(err.toString()).containsIgnoringNewLines(config.advice());
  }

  @ParameterizedTest
  @MethodSource("configs")
  void onlyTheProgramIsReplaced(EditorConfig config) {
    String text = config.textFor("/a $1/b");

    assertThat(text.contains("\"/a $1/b\"")).isEqualTo(!config.beforeProgram().isEmpty());
    assertThat(config.text())
        .isIn(text.replace("/a $1/b", "dotrank"), text.replace("/a $1/b", "/full/path/to/dotrank"));
  }

  @Test
  void aPathIsQuoted() {
    String path = "C:\\Users\\Zoë \"Z\"\\dotrank.exe";
    String settings = EditorConfig.ALL.get(0).textFor(path);

    assertThat(JsonParser.parseString(settings).getAsJsonObject().get("dotrank.path").getAsString())
        .isEqualTo(path);
  }

  @Test
  void namesTheLauncherWithTheSuffixThatItHasOnDisk() throws IOException {
    Files.createFile(folder.resolve("dotrank.exe"));
    System.setProperty(LAUNCHER, folder.resolve("dotrank").toString());

    run("config", "Helix");

    assertThat(out.toString()).contains(folder.getFileName().toString(), "dotrank.exe\"");
    assertThat(err.toString()).doesNotContain("check the program's path");
  }

  @Test
  void aModuleIsNoProgramForAnEditor() throws IOException {
    System.setProperty(LAUNCHER, Files.createFile(folder.resolve("__main__.py")).toString());

    run("config", "helix");

    assertThat(out.toString()).contains("command = \"dotrank\"");
    assertThat(err.toString()).contains("check the program's path");
  }

  @Test
  void anUnknownOrMissingEditorListsTheKnownOnes() {
    assertThat(run("config", "notepad")).isEqualTo(2);
    assertThat(run("config")).isEqualTo(2);

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString())
        .contains("no configuration for 'notepad'; choose from vscode, ")
        .contains("name an editor; choose from vscode, ");
  }

  @Test
  void theTableOfEditorsHasTheSameNamesAndFiles() throws IOException {
    List<String> rows =
        Pattern.compile("\\| `([a-z-]+)` \\| \\[`([^`]+)`]")
            .matcher(Files.readString(CONFIGS.resolve("README.md")))
            .results()
            .map(row -> row.group(1) + " " + row.group(2))
            .toList();

    assertThat(rows)
        .isEqualTo(configs().stream().map(each -> each.editor() + " " + each.file()).toList());
  }

  private int run(String... args) {
    return Main.commandLine()
        .setOut(new PrintWriter(out, /* autoFlush= */ true))
        .setErr(new PrintWriter(err, /* autoFlush= */ true))
        .execute(args);
  }
}
