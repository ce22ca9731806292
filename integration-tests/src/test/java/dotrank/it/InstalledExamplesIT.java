package dotrank.it;

import static dotrank.it.Connection.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A private library's docstrings decide its order, with the shipped model. */
final class InstalledExamplesIT {
  private static final List<String> MEMBERS =
      List.of("abrade", "burnish", "chamfer", "emboss", "knurl", "mortise", "rivet", "temper");

  @TempDir Path environment;
  @TempDir Path project;

  @ParameterizedTest
  @CsvSource({"PYREFLY, knurl", "PYREFLY, temper", "TY, rivet", "ZUBAN, chamfer"})
  void theMemberThatItsExamplesUseComesFirstAndNothingIsRun(RealAnalyzer analyzer, String usual)
      throws IOException {
    Launch.of("python3", "-m", "venv", "--without-pip", environment).output(project);
    Path ran = project.resolve("ran");
    var module = new StringBuilder("open(%s, 'w')\nclass Piece:\n".formatted("r'" + ran + "'"));
    for (String member : MEMBERS) {
      module.append(
          """
              def %s(self):
                  '''
                  >>> p = Piece()
                  >>> p.%s()
                  >>> p.%1$s()
                  '''
          """
              .formatted(member, usual));
    }
    try (var versions = Files.list(environment.resolve("lib"))) {
      Path site = versions.findFirst().orElseThrow().resolve("site-packages");
      Files.writeString(
          Files.createDirectory(site.resolve("forge")).resolve("__init__.py"), module);
    }
    String code = "import forge\n\nblank = forge.Piece()\nblank.$0";

    try (var editor = new TestEditor(analyzer.wrapped(), project)) {
      analyzer.chooseInterpreter(editor, environment.resolve("bin/python"));
      editor.initialize();
      editor.open(editor.uri("other.py"), "import forge$0");
      eventually(() -> assertThat(editor.menuAt(code).members()).contains(usual));

      assertThat(editor.awaitReady().menuAt(code).names()).startsWith(usual);
    }
    assertThat(ran).doesNotExist();
  }
}
