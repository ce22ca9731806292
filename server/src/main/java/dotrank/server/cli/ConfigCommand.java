package dotrank.server.cli;

import java.io.File;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "config",
    description = "Print an editor's ready configuration, and say where it goes.",
    footer = {
      "%nIt changes no file. Only the configuration goes to standard output.",
      "%nExample:",
      "  dotrank config neovim > ~/.config/nvim/plugin/dotrank.lua"
    })
final class ConfigCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1", // So that leaving it out lists the editors too.
      paramLabel = "EDITOR",
      hideParamSyntax = true,
      completionCandidates = EditorNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String editor = "";

  @Override
  public void run() {
    EditorConfig config =
        EditorConfig.ALL.stream()
            .filter(each -> each.editor().equalsIgnoreCase(editor))
            .findFirst()
            .orElseThrow(this::noSuchEditor);
    Optional<String> program = launcher();
    PrintWriter out = spec.commandLine().getOut();
    out.print(program.map(config::textFor).orElseGet(config::text));
    out.flush();

    PrintWriter err = spec.commandLine().getErr();
    err.println();
    config.advice().lines().forEach(err::println);
    if (program.isEmpty() && !config.beforeProgram().isEmpty()) {
      err.println("No `dotrank` command started this run, so check the program's path above.");
    }
  }

  /**
   * The full path of the command that was run, because an editor's PATH is often not the shell's.
   * On Windows, Python leaves ".exe" out of it.
   */
  private static Optional<String> launcher() {
    return Stream.ofNullable(System.getProperty("dotrank.launcher"))
        .flatMap(path -> Stream.of(path + ".exe", path))
        .filter(path -> !path.endsWith(".py") && new File(path).isFile())
        .findFirst();
  }

  private ParameterException noSuchEditor() {
    String problem =
        editor.isEmpty() ? "name an editor" : "there is no configuration for '" + editor + "'";
    return new ParameterException(
        spec.commandLine(), problem + "; choose from " + String.join(", ", new EditorNames()));
  }

  static final class EditorNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return EditorConfig.ALL.stream().map(EditorConfig::editor).iterator();
    }
  }
}
