package dotrank.bridge.analyzer;

import static dotrank.bridge.analyzer.SettingPath.configuration;
import static dotrank.bridge.analyzer.SettingPath.initialization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** All that dotrank knows of particular analyzers, in the order in which it prefers them. */
public enum AnalyzerProfile {
  PYRIGHT("pyright", "pyright-langserver --stdio", "npm install --global pyright"),
  BASEDPYRIGHT("basedpyright", "basedpyright-langserver --stdio", "pip install basedpyright"),
  PYREFLY("pyrefly", "pyrefly lsp", "pip install pyrefly"),
  JEDI("jedi", "jedi-language-server", "pip install jedi-language-server"),
  TY("ty", "ty server", "pip install ty"),
  ZUBAN("zuban", "zuban server", "pip install zuban"),
  PYLSP("pylsp", "pylsp", "pip install python-lsp-server"),
  UNKNOWN("", "", "");

  private static final String STDIO = "--stdio";

  private final String analyzerName;
  private final String command;
  private final String installCommand;

  AnalyzerProfile(String analyzerName, String command, String installCommand) {
    this.analyzerName = analyzerName;
    this.command = command;
    this.installCommand = installCommand;
  }

  static Stream<AnalyzerProfile> known() {
    return Arrays.stream(values()).filter(habits -> habits != UNKNOWN);
  }

  /** Looks at every word, so that {@code uv run pylsp} and {@code python -m pylsp} count too. */
  static AnalyzerProfile recognise(List<String> command) {
    return command.stream()
        .map(word -> programName(word).replace('_', '-'))
        .flatMap(program -> known().filter(habits -> habits.program().equals(program)))
        .findFirst()
        .orElse(UNKNOWN);
  }

  static String programName(String path) {
    return path.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.(exe|cmd|bat)$", "");
  }

  String analyzerName() {
    return analyzerName;
  }

  String program() {
    return command.split(" ", -1)[0];
  }

  List<String> arguments() {
    return Stream.of(command.split(" ", -1)).skip(1).toList();
  }

  String installCommand() {
    return installCommand;
  }

  /** VS Code's client appends {@code --stdio} to any command, and most analyzers refuse it. */
  List<String> acceptable(List<String> arguments) {
    boolean refusesStdio = this != UNKNOWN && !arguments().contains(STDIO);
    return arguments.stream().filter(word -> !(refusesStdio && word.equals(STDIO))).toList();
  }

  /** These hand a completion's column to Jedi unconverted, and Jedi counts code points. */
  boolean countsCodePoints() {
    return this == JEDI || this == PYLSP;
  }

  /**
   * A text with the same positions, in which the analyzer counts lines as the protocol does. Some
   * overlook a lone CR, and pylsp also ends a line wherever Python's {@code splitlines} does.
   */
  public String withPlainLines(String text) {
    String plain = text.replace("\r\n", "\n").replace('\r', '\n');
    return this == PYLSP
        ? plain.replaceAll("[\\x0B\\f\\x1C-\\x1E\\x85\\u2028\\u2029]", " ")
        : plain;
  }

  /** Where the analyzer reads the interpreter from, and so where an editor would name one. */
  List<SettingPath> interpreterSettings() {
    return switch (this) {
      case PYRIGHT, BASEDPYRIGHT, UNKNOWN -> List.of(configuration("python.pythonPath"));
      case JEDI -> List.of(initialization("workspace.environmentPath"));
      case TY ->
          List.of(
              initialization("configuration.environment.python"),
              configuration("ty.configuration.environment.python"));
      case PYREFLY -> List.of(initialization("pythonPath"), configuration("python.pythonPath"));
      case ZUBAN -> List.of(initialization("pythonExecutable"));
      case PYLSP ->
          List.of(
              initialization("pylsp.plugins.jedi.environment"),
              configuration("pylsp.plugins.jedi.environment"));
    };
  }

  /** Where the analyzer takes folders of packages that it should read but not run. */
  List<SettingPath> packageSettings() {
    return switch (this) {
      case PYRIGHT, BASEDPYRIGHT -> List.of(configuration("python.analysis.extraPaths"));
      case JEDI -> List.of(initialization("workspace.extraPaths"));
      case PYREFLY ->
          List.of(initialization("pyrefly.extraPaths"), configuration("python.pyrefly.extraPaths"));
      case PYLSP ->
          List.of(
              initialization("pylsp.plugins.jedi.extra_paths"),
              configuration("pylsp.plugins.jedi.extra_paths"));
      case TY, ZUBAN, UNKNOWN -> List.of();
    };
  }

  /** The same, in sections that hide the usual one if they exist, and so must not be created. */
  List<SettingPath> overridingPackageSettings() {
    return this == BASEDPYRIGHT
        ? List.of(configuration("basedpyright.analysis.extraPaths"))
        : List.of();
  }

  /** Switches that are on by default, but only while the section that holds them is absent. */
  List<SettingPath> implicitSwitches() {
    return this == PYRIGHT || this == BASEDPYRIGHT
        ? List.of(configuration("python.analysis.autoSearchPaths"))
        : List.of();
  }

  /** These prefer the active environment unasked; a setting would override their own files too. */
  boolean findsActiveEnvironment() {
    return this == TY || this == PYREFLY;
  }

  /** These take up an environment by reading its files, and never run its interpreter. */
  boolean onlyReadsEnvironments() {
    return this == TY || this == ZUBAN;
  }

  /**
   * Switches that stop checking, for analyzers that push diagnostics even if asked to be pulled.
   */
  public List<SettingPath> checkingSwitches() {
    return this == JEDI ? List.of(initialization("diagnostics.enable")) : List.of();
  }
}
