package dotrank.bridge.analyzer;

import static dotrank.bridge.analyzer.SettingPath.configuration;
import static dotrank.bridge.analyzer.SettingPath.initialization;
import static dotrank.bridge.analyzer.SettingPath.variable;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that dotrank knows of one analyzer. To add an analyzer, add an entry to {@link #KNOWN}.
 *
 * @param command its program and arguments, separated by spaces
 * @param interpreterSettings where it takes an interpreter, and so where an editor would name one
 * @param environmentSettings where it takes the folder of an environment that it reads without
 *     running it, and that its own configuration files override; empty if it must run an
 *     interpreter
 * @param environmentNames the virtual environments that it finds in a workspace folder by itself
 * @param importSettings where it lists the modules that it imports rather than reads, which a proxy
 *     environment would refuse
 * @param diagnosticSwitches what stops its checking, if it pushes diagnostics that should be pulled
 * @param batchArguments what spares it work that member completion does not need
 */
record AnalyzerProfile(
    String name,
    String command,
    String installCommand,
    List<SettingPath> interpreterSettings,
    List<SettingPath> environmentSettings,
    List<String> environmentNames,
    List<SettingPath> importSettings,
    List<SettingPath> diagnosticSwitches,
    List<String> batchArguments,
    Set<AnalyzerProfile.Behavior> behaviors) {

  /** What some analyzers do and others do not. Each was seen in the pinned version. */
  enum Behavior {
    /** It asks the editor for each workspace folder's settings. */
    PULLS_SETTINGS,
    /** It sees a change on disk only if told, and registers the folders that it cares about. */
    REGISTERS_WATCHERS,
    /** It takes up {@code VIRTUAL_ENV} and {@code CONDA_PREFIX}. */
    FINDS_ACTIVE_ENVIRONMENT,
    /** It prefers an environment that it finds in the project to the active one. */
    PREFERS_PROJECT_ENVIRONMENT,
    /** It prefers even conda's "base" to an environment in the project. */
    PREFERS_CONDA_BASE,
    /** It also looks for environments above a workspace folder. */
    SEARCHES_PARENT_FOLDERS,
    /** By default it uses the Python that it runs on, not the one on the {@code PATH}. */
    DEFAULTS_TO_OWN_INTERPRETER,
    /** Some versions query an interpreter with the current folder on its module search path. */
    QUERIES_WITHOUT_ISOLATION,
    /** It hands a completion's column to Jedi unconverted, and Jedi counts code points. */
    COUNTS_CODE_POINTS,
    /** It ends a line wherever Python's {@code splitlines} does. */
    SPLITS_LINES_AS_PYTHON,
    /** It calls every list incomplete, but leaves no member out of one with under 1,000 items. */
    LISTS_UP_TO_1000_MEMBERS,
    /** It is often several times as fast as the others. */
    QUICK,
    /** It runs the interpreter that it finds in a project, or in its configuration there. */
    RUNS_WHAT_IT_FINDS
  }

  /** In the order in which dotrank prefers them. */
  static final List<AnalyzerProfile> KNOWN =
      List.of(
          new Builder("pyright", "pyright-langserver --stdio", "npm install --global pyright")
              .interpreterIn(configuration("python.pythonPath"))
              .build(
                  Behavior.PULLS_SETTINGS,
                  Behavior.REGISTERS_WATCHERS,
                  Behavior.LISTS_UP_TO_1000_MEMBERS),
          new Builder("basedpyright", "basedpyright-langserver --stdio", "pip install basedpyright")
              .interpreterIn(configuration("python.pythonPath"))
              .finds(".venv")
              .build(
                  Behavior.PULLS_SETTINGS,
                  Behavior.REGISTERS_WATCHERS,
                  Behavior.PREFERS_PROJECT_ENVIRONMENT,
                  Behavior.LISTS_UP_TO_1000_MEMBERS,
                  Behavior.RUNS_WHAT_IT_FINDS),
          new Builder("pyrefly", "pyrefly lsp", "pip install pyrefly")
              .interpreterIn(initialization("pythonPath"), configuration("python.pythonPath"))
              .finds(".venv", "venv", "env")
              .inBatches("--indexing-mode", "none")
              .build(
                  Behavior.PULLS_SETTINGS,
                  Behavior.REGISTERS_WATCHERS,
                  Behavior.FINDS_ACTIVE_ENVIRONMENT,
                  Behavior.PREFERS_CONDA_BASE,
                  Behavior.SEARCHES_PARENT_FOLDERS,
                  Behavior.QUERIES_WITHOUT_ISOLATION,
                  Behavior.QUICK,
                  Behavior.RUNS_WHAT_IT_FINDS),
          new Builder("jedi", "jedi-language-server", "pip install jedi-language-server")
              .interpreterIn(initialization("workspace.environmentPath"))
              .importsListedIn(initialization("jediSettings.autoImportModules"))
              .diagnosticsOffBy(initialization("diagnostics.enable"))
              .build(
                  Behavior.FINDS_ACTIVE_ENVIRONMENT,
                  Behavior.DEFAULTS_TO_OWN_INTERPRETER,
                  Behavior.COUNTS_CODE_POINTS),
          new Builder("ty", "ty server", "pip install ty")
              .interpreterIn(
                  initialization("configuration.environment.python"),
                  configuration("ty.configuration.environment.python"))
              // It panics if the first of these comes in its initialization options.
              .environmentIn(
                  configuration("ty.pythonExtension.activeEnvironment.executable.sysPrefix"),
                  variable("VIRTUAL_ENV"))
              .finds(".venv")
              .build(
                  Behavior.PULLS_SETTINGS,
                  Behavior.REGISTERS_WATCHERS,
                  Behavior.FINDS_ACTIVE_ENVIRONMENT,
                  Behavior.LISTS_UP_TO_1000_MEMBERS,
                  Behavior.QUICK),
          new Builder("zuban", "zuban server", "pip install zuban")
              .interpreterIn(initialization("pythonExecutable"))
              .environmentIn(variable("VIRTUAL_ENV"))
              .finds(".venv", "venv", "env")
              .build(
                  Behavior.FINDS_ACTIVE_ENVIRONMENT,
                  Behavior.PREFERS_PROJECT_ENVIRONMENT,
                  Behavior.QUICK),
          new Builder("pylsp", "pylsp", "pip install python-lsp-server")
              .interpreterIn(
                  initialization("pylsp.plugins.jedi.environment"),
                  configuration("pylsp.plugins.jedi.environment"))
              .importsListedIn(
                  initialization("pylsp.plugins.jedi.auto_import_modules"),
                  configuration("pylsp.plugins.jedi.auto_import_modules"))
              .build(
                  Behavior.FINDS_ACTIVE_ENVIRONMENT,
                  Behavior.DEFAULTS_TO_OWN_INTERPRETER,
                  Behavior.COUNTS_CODE_POINTS,
                  Behavior.SPLITS_LINES_AS_PYTHON));

  /** For any other language server. */
  static final AnalyzerProfile UNKNOWN =
      new Builder("", "", "").interpreterIn(configuration("python.pythonPath")).build();

  private static final String STDIO = "--stdio";

  static Optional<AnalyzerProfile> named(String name) {
    return KNOWN.stream().filter(profile -> profile.name.equals(name)).findFirst();
  }

  /** Looks at every word, so that {@code uv run pylsp} and {@code python -m pylsp} count too. */
  static AnalyzerProfile recognise(List<String> command) {
    return command.stream()
        .map(word -> programName(word).replace('_', '-'))
        .flatMap(program -> KNOWN.stream().filter(profile -> profile.program().equals(program)))
        .findFirst()
        .orElse(UNKNOWN);
  }

  static String programName(String path) {
    return path.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.(exe|cmd|bat)$", "");
  }

  boolean isKnown() {
    return !name.isEmpty();
  }

  boolean has(Behavior behavior) {
    return behaviors.contains(behavior);
  }

  String program() {
    return command.split(" ", -1)[0];
  }

  List<String> arguments() {
    return Stream.of(command.split(" ", -1)).skip(1).toList();
  }

  /** VS Code's client appends {@code --stdio} to any command, and most analyzers refuse it. */
  List<String> acceptable(List<String> arguments) {
    boolean refusesStdio = isKnown() && !arguments().contains(STDIO);
    return arguments.stream().filter(word -> !(refusesStdio && word.equals(STDIO))).toList();
  }

  private static final class Builder {
    private final String name;
    private final String command;
    private final String installCommand;
    private List<SettingPath> interpreterSettings = List.of();
    private List<SettingPath> environmentSettings = List.of();
    private List<String> environmentNames = List.of();
    private List<SettingPath> importSettings = List.of();
    private List<SettingPath> diagnosticSwitches = List.of();
    private List<String> batchArguments = List.of();

    Builder(String name, String command, String installCommand) {
      this.name = name;
      this.command = command;
      this.installCommand = installCommand;
    }

    Builder interpreterIn(SettingPath... settings) {
      interpreterSettings = List.of(settings);
      return this;
    }

    Builder environmentIn(SettingPath... settings) {
      environmentSettings = List.of(settings);
      return this;
    }

    Builder finds(String... names) {
      environmentNames = List.of(names);
      return this;
    }

    Builder importsListedIn(SettingPath... settings) {
      importSettings = List.of(settings);
      return this;
    }

    Builder diagnosticsOffBy(SettingPath... settings) {
      diagnosticSwitches = List.of(settings);
      return this;
    }

    Builder inBatches(String... arguments) {
      batchArguments = List.of(arguments);
      return this;
    }

    AnalyzerProfile build(Behavior... behaviors) {
      return new AnalyzerProfile(
          name,
          command,
          installCommand,
          interpreterSettings,
          environmentSettings,
          environmentNames,
          importSettings,
          diagnosticSwitches,
          batchArguments,
          Set.of(behaviors));
    }
  }
}
