package dotrank.server.cli;

import dotrank.server.cli.options.AnalyzerOptions;
import dotrank.server.cli.options.LanguageModelOption;
import dotrank.server.cli.options.ModelOptions;
import dotrank.server.cli.options.ProjectRoot;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = "Check the set-up with a real completion, and say how to mend what fails.",
    footer = {
      "%nRun it in your project, with the options that your editor gives dotrank.",
      "%nExample:",
      "  dotrank doctor --analyzer jedi --python .venv"
    })
final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--root",
      paramLabel = "DIR",
      description = "The project's folder. Default: the project around the current folder.")
  private @Nullable Path root;

  @Mixin private ModelOptions model;
  @Mixin private LanguageModelOption lm;
  @Mixin private AnalyzerOptions analyzer;

  @Override
  public Integer call() {
    Path here = Path.of("").toAbsolutePath();
    Path project = root == null ? ProjectRoot.around(here).orElse(here) : ProjectRoot.given(root);
    var checkup =
        new Checkup(
            spec.commandLine().getOut(), spec.commandLine().getColorScheme().ansi(), project);
    return checkup.run(model, lm, analyzer) ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Accepts and ignores the server's other options, so that an editor's can be given unchanged. */
  static void acceptOptionsOf(CommandSpec serve, CommandSpec doctor) {
    for (OptionSpec option : serve.options()) {
      if (doctor.findOption(option.longestName()) == null) {
        doctor.addOption(option.toBuilder().hidden(true).build());
      }
    }
  }
}
