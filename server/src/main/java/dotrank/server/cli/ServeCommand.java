package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.server.cli.options.AnalyzerOptions;
import dotrank.server.cli.options.CacheFolder;
import dotrank.server.cli.options.CommandFailure;
import dotrank.server.cli.options.LanguageModelOption;
import dotrank.server.cli.options.ModelOptions;
import dotrank.server.completion.ServerSettings;
import dotrank.server.lsp.LanguageModelSetup;
import dotrank.server.lsp.LanguageServer;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Run the language server on standard input and output (the default).",
    footer = {
      "%nThese flags override the same settings in the editor.",
      "%nExample:",
      "  dotrank serve --analyzer jedi --exclude migrations/ --log-file dotrank.log"
    })
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--stars", negatable = true, description = "Star the likeliest items.")
  private @Nullable Boolean stars;

  @Option(
      names = "--guesses",
      negatable = true,
      description = "Guess where the analyzer offers nothing.")
  private @Nullable Boolean guesses;

  @Option(
      names = "--lines",
      negatable = true,
      description = "Suggest the rest of the line as ghost text.")
  private @Nullable Boolean lines;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Put the best N first and leave the rest in the analyzer's order.")
  private @Nullable Integer top;

  @Option(
      names = "--scope",
      paramLabel = "WHICH",
      description = "What to rank: all (the default), or members for only those after a dot.")
  private @Nullable String scope;

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Keep these files out of the project index. May be repeated.")
  private @Nullable List<String> exclude;

  @Option(
      names = "--log-file",
      paramLabel = "FILE",
      description = "Append the log to this file instead of standard error.")
  private @Nullable Path logFile;

  @Option(names = "--verbose", description = "Log every message's method and id.")
  private boolean verbose;

  @SuppressWarnings("UnusedVariable")
  @Option(names = "--stdio", description = "Changes nothing; many editors pass it.")
  private boolean stdio;

  @Mixin private ModelOptions model;
  @Mixin private LanguageModelOption lm;

  @Option(
      names = "--lm-wait",
      paramLabel = "MS",
      description =
          "How long a menu may wait for --lm, past the analyzer's answer. Default: ${DEFAULT-VALUE}.")
  private int lmWait = 40;

  @Mixin private AnalyzerOptions analyzer;

  @Override
  public Integer call() {
    InputStream in = new FileInputStream(FileDescriptor.in);
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    try {
      LanguageServer.Setup setup = setup();
      if (Terminal.isAttached()) {
        Main.report(
            spec.commandLine().getErr(),
            "waiting for an editor; for the other commands, press Ctrl-C and run `dotrank --help`");
      }
      return LanguageServer.serve(setup, in, out);
    } catch (CommandFailure | ParameterException e) {
      if (!Terminal.isAttached() && !Analyzer.isThisProgram()) {
        LanguageServer.refuse(String.valueOf(e.getMessage()), in, out);
      }
      throw e;
    } finally {
      Logging.finish();
    }
  }

  private LanguageServer.Setup setup() {
    if (Analyzer.isThisProgram()) {
      throw new CommandFailure("dotrank cannot be its own analyzer; name a Python language server");
    }
    if (top != null && top < 0) {
      throw new ParameterException(spec.commandLine(), "--top must be 0 or more, not " + top);
    }
    if (lmWait < 0) {
      throw new ParameterException(
          spec.commandLine(), "--lm-wait must be 0 or more, not " + lmWait);
    }
    Optional<LanguageModelSetup> languageModel =
        lm.isOn()
            ? Optional.of(
                new LanguageModelSetup(LanguageModelOption::open, Duration.ofMillis(lmWait)))
            : Optional.empty();
    var flags =
        new ServerSettings(
            Optional.ofNullable(stars),
            Optional.ofNullable(guesses),
            Optional.ofNullable(top),
            Optional.ofNullable(exclude),
            Optional.ofNullable(scope).map(this::scopeNamed),
            Optional.ofNullable(lines));
    var setup =
        new LanguageServer.Setup(
            analyzer.analyzer(),
            analyzer.python(),
            model::open,
            languageModel,
            CacheFolder::startProject,
            flags);
    Logging.forServer(Optional.ofNullable(logFile), verbose);
    return setup;
  }

  private ServerSettings.Scope scopeNamed(String name) {
    String problem = "--scope must be " + ServerSettings.Scope.CHOICES + ", not " + name;
    return ServerSettings.Scope.named(name)
        .orElseThrow(() -> new ParameterException(spec.commandLine(), problem));
  }
}
