package dotrank.it;

import static dotrank.it.TestJson.json;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Locale;

/** The analyzers that {@code ./check} installs. */
enum RealAnalyzer {
  PYRIGHT("pyright/node_modules/.bin/pyright-langserver", "--stdio"),
  BASEDPYRIGHT("tests/bin/basedpyright-langserver", "--stdio"),
  JEDI("tests/bin/jedi-language-server", ""),
  PYLSP("tests/bin/pylsp", ""),
  TY("tests/bin/ty", "server"),
  PYREFLY("tests/bin/pyrefly", "lsp"),
  ZUBAN("tests/bin/zuban", "server");

  private final String program;
  private final String argument;

  RealAnalyzer(String program, String argument) {
    this.program = program;
    this.argument = argument;
  }

  Launch alone() {
    Launch launch = Launch.of(Launch.CHECKOUT.resolve(".tools").resolve(program));
    return argument.isEmpty() ? launch : launch.and(argument);
  }

  Launch wrapped() {
    return Launch.dotrank("--analyzer", this);
  }

  /** Sets the interpreter in an editor as this analyzer's own users would. */
  void chooseInterpreter(TestEditor editor, Path python) {
    JsonObject pythonPath = json("{python: {pythonPath: %s}}", python);
    switch (this) {
      case PYRIGHT, BASEDPYRIGHT, PYREFLY -> editor.configure(pythonPath);
      case JEDI -> editor.options(json("{workspace: {environmentPath: %s}}", python));
      case PYLSP -> editor.configure(json("{pylsp: {plugins: {jedi: {environment: %s}}}}", python));
      case TY ->
          editor.configure(json("{ty: {configuration: {environment: {python: %s}}}}", python));
      case ZUBAN -> editor.options(json("{pythonExecutable: %s}", python));
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
