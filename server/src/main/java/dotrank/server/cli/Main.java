package dotrank.server.cli;

import static java.util.Objects.requireNonNull;

import dotrank.server.batch.EvalException;
import dotrank.server.cli.options.CommandFailure;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code dotrank} program. */
@Command(
    name = "dotrank",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Puts the Python completion that you want first.")
public final class Main {
  private static final Set<String> OWN_OPTIONS = Set.of("-h", "--help", "-V", "--version");
  private static final String EXAMPLES =
      """

      Examples:
        dotrank                         serve an editor with the best analyzer
        dotrank --analyzer jedi         the same, with jedi-language-server
        dotrank -- my-server --stdio    the same, with any language server
        dotrank complete app.py:12:9    rank the menu at line 12, column 9
        dotrank config neovim           print an editor's configuration
        dotrank doctor                  find out why something does not work

      Run `dotrank COMMAND --help` for a command's options.""";

  private Main() {}

  public static void main(String[] given) {
    List<String> args = decoded(given);
    QuickStart.serve(
            args, new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out))
        .ifPresent(System::exit);
    String[] words = withCommand(args);
    // An editor is waiting, and picocli takes longer to read a command than to run this one.
    CommandLine commandLine =
        words[0].equals("serve") ? parserOf(ServeCommand.class) : commandLine();
    // Java 17 would otherwise encode by the locale, and JSON must be UTF-8 everywhere.
    commandLine.setOut(utf8(System.out)).setErr(utf8(System.err));
    int status = commandLine.execute(words);
    commandLine.getOut().flush();
    commandLine.getErr().flush();
    System.exit(status);
  }

  /**
   * On Windows, java.exe expands wildcards in its arguments, and loses the letters that the
   * system's code page lacks. So there the launchers percent-encode them.
   */
  private static List<String> decoded(String[] given) {
    return Boolean.getBoolean("dotrank.encodedArguments")
        ? Stream.of(given).map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8)).toList()
        : List.of(given);
  }

  /** The parser for every command. */
  static CommandLine commandLine() {
    CommandLine parser =
        parserOf(
            ServeCommand.class,
            CompleteCommand.class,
            EvalCommand.class,
            ExtractCommand.class,
            DoctorCommand.class,
            ConfigCommand.class,
            LanguageModelCommand.class,
            EncodeCommand.class,
            EncodeLinesCommand.class,
            CountCommand.class,
            TimeCommand.class);
    Map<String, CommandLine> commands = parser.getSubcommands();
    DoctorCommand.acceptOptionsOf(
        requireNonNull(commands.get("serve")).getCommandSpec(),
        requireNonNull(commands.get("doctor")).getCommandSpec());
    return parser;
  }

  private static CommandLine parserOf(Class<?>... commands) {
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    var commandLine = new CommandLine(new Main());
    for (Class<?> command : commands) {
      commandLine.addSubcommand(command);
    }
    commandLine.getCommandSpec().usageMessage().footer(EXAMPLES.replace("\n", "%n"));
    return commandLine
        // "--" is an option here, so the end of options gets a mark that no argument can hold.
        .setEndOfOptionsDelimiter("\0")
        // Or a misspelled "--jsn" would be that option with "jsn" attached.
        .setPosixClusteredShortOptionsAllowed(false)
        .setExpandAtFiles(false)
        .setHelpFactory(Main::help)
        .setParameterExceptionHandler(Main::calledWrongly)
        .setExecutionExceptionHandler(Main::failed);
  }

  /** Editors start the bare program, so options without a command belong to {@code serve}. */
  static String[] withCommand(List<String> args) {
    List<String> words = new ArrayList<>(args);
    if (words.isEmpty() || (words.get(0).startsWith("-") && !OWN_OPTIONS.contains(words.get(0)))) {
      words.add(0, "serve");
    }
    return words.toArray(String[]::new);
  }

  /** Shows "--top N" and "-- COMMAND". Parsing is over by now, so "--top=N" still works. */
  private static Help help(CommandSpec command, Help.ColorScheme colors) {
    command.parser().separator(" ");
    return new Help(command, colors);
  }

  private static int calledWrongly(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    String hint = "see `" + command.getCommandSpec().qualifiedName() + " --help`";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = "did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    report(command.getErr(), e.getMessage() + " (" + hint + ")");
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, CommandLine command, ParseResult parsed) throws Exception {
    if (!(e instanceof CommandFailure || e instanceof EvalException)) {
      throw e; // A bug in dotrank, for which the stack trace is the useful report.
    }
    report(command.getErr(), String.valueOf(e.getMessage()));
    return ExitCode.SOFTWARE;
  }

  static void report(PrintWriter err, String problem) {
    err.println("dotrank: " + problem.replaceAll("\\s*\\R\\s*", " "));
    err.flush();
  }

  private static PrintWriter utf8(OutputStream out) {
    return new PrintWriter(out, /* autoFlush= */ true, StandardCharsets.UTF_8);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"dotrank " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
