package dotrank.bridge.analyzer;

import dotrank.bridge.analyzer.AnalyzerProfile.Behavior;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.python.ProjectEnvironment;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.bridge.python.SearchPath;
import dotrank.bridge.text.PositionEncoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A Python language server that is installed and can be started. */
public final class Analyzer {
  /** The one that the wheel brings. */
  private static final String SUGGESTED = "pyrefly";

  private final String name;
  private final List<String> command;
  private final AnalyzerProfile profile;

  Analyzer(String name, Path program, List<String> arguments, AnalyzerProfile profile) {
    List<String> words = new ArrayList<>(arguments);
    words.add(0, program.toString());
    this.name = name;
    this.command = List.copyOf(words);
    this.profile = profile;
  }

  /** The names that {@link #named} takes, in the order in which {@link #best} tries them. */
  public static List<String> names() {
    return AnalyzerProfile.KNOWN.stream().map(AnalyzerProfile::name).toList();
  }

  /** One of the {@link #names}. */
  public static Analyzer named(String name) throws AnalyzerException {
    AnalyzerProfile profile =
        AnalyzerProfile.named(name)
            .orElseThrow(() -> new IllegalArgumentException("no analyzer is named " + name));
    String problem =
        "the analyzer %s is not installed (no %s on the PATH); install it with `%s`"
            .formatted(name, profile.program(), profile.installCommand());
    return find(profile).orElseThrow(() -> new AnalyzerException(problem));
  }

  /** The first of the {@link #names} that is installed. */
  public static Analyzer best() throws AnalyzerException {
    String problem =
        "no analyzer is on the PATH; install one, for example with `%s`"
            .formatted(AnalyzerProfile.named(SUGGESTED).orElseThrow().installCommand());
    return installed().stream().findFirst().orElseThrow(() -> new AnalyzerException(problem));
  }

  /** Those of the {@link #names} that are installed, with those on the PATH first. */
  static List<Analyzer> installed() {
    SearchPath path = SearchPath.forAnalyzers(System.getenv());
    return AnalyzerProfile.KNOWN.stream()
        .sorted(Comparator.comparing(profile -> path.find(profile.program()).isEmpty()))
        .flatMap(profile -> find(profile).stream())
        .toList();
  }

  /** Any language server on standard input and output. A known one is recognised by its program. */
  public static Analyzer ofCommand(List<String> command) throws AnalyzerException {
    String word = command.get(0);
    String problem =
        "cannot find the analyzer's program `%s`; give its full path, or put it on the PATH"
            .formatted(word);
    Path program = locate(word).orElseThrow(() -> new AnalyzerException(problem));
    AnalyzerProfile profile = AnalyzerProfile.recognise(command);
    String name = profile.isKnown() ? profile.name() : AnalyzerProfile.programName(word);
    return new Analyzer(
        name, program, profile.acceptable(command.subList(1, command.size())), profile);
  }

  /** Whether this very program was started as another dotrank's analyzer. */
  public static boolean isThisProgram() {
    return System.getenv(AnalyzerProcess.WRAPPED_VARIABLE) != null;
  }

  private static Optional<Analyzer> find(AnalyzerProfile profile) {
    return locate(profile.program())
        .map(program -> new Analyzer(profile.name(), program, profile.arguments(), profile));
  }

  private static Optional<Path> locate(String program) {
    return SearchPath.forAnalyzers(System.getenv())
        .find(program)
        .or(() -> SearchPath.ofUser(System.getenv()).find(program));
  }

  /**
   * The other installed analyzers that may well be faster on these files. The user has not chosen
   * them, so none is among them that would run a program of the project's.
   */
  public List<Analyzer> quickRivals(List<Path> files) {
    return installed().stream()
        .filter(other -> other.profile.has(Behavior.QUICK) && !other.name.equals(name))
        .filter(other -> !other.mayRunProgramsOf(files))
        .toList();
  }

  private boolean mayRunProgramsOf(List<Path> files) {
    return profile.has(Behavior.RUNS_WHAT_IT_FINDS)
        && files.stream()
            .flatMap(file -> Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent))
            .anyMatch(folder -> isConfiguredIn(folder) || hasUnchosenEnvironment(folder));
  }

  private boolean hasUnchosenEnvironment(Path folder) {
    return ProjectEnvironment.around(folder).isPresent()
        && !(PythonEnvironment.find(Optional.of(folder), System.getenv()).orElse(null)
            instanceof PythonEnvironment.Active);
  }

  private boolean isConfiguredIn(Path folder) {
    Path shared = folder.resolve("pyproject.toml");
    try {
      return Files.exists(folder.resolve(name + ".toml"))
          || Files.exists(folder.resolve("." + name + ".toml"))
          || (Files.exists(shared) && Files.readString(shared).contains(name));
    } catch (IOException unreadable) {
      return true;
    }
  }

  public String name() {
    return name;
  }

  /** The program, by its full path, and its arguments. */
  public List<String> command() {
    return command;
  }

  /** False if the user gave it arguments, which may be paths relative to the current folder. */
  public boolean runsInAnyFolder() {
    List<String> arguments = command.subList(1, command.size());
    return profile.isKnown()
        && (arguments.equals(profile.arguments()) || arguments.equals(argumentsForBatches()));
  }

  /** The same analyzer, spared what only an editor needs, unless the user chose its arguments. */
  public Analyzer forBatches() {
    return runsInAnyFolder()
        ? new Analyzer(name, Path.of(command.get(0)), argumentsForBatches(), profile)
        : this;
  }

  private List<String> argumentsForBatches() {
    return Stream.concat(profile.arguments().stream(), profile.batchArguments().stream()).toList();
  }

  /** How the analyzer really counts the column of a completion, whatever was agreed. */
  public PositionEncoding completionEncoding(PositionEncoding agreed) {
    return profile.has(Behavior.COUNTS_CODE_POINTS) ? PositionEncoding.UTF_32 : agreed;
  }

  /** A list at a dot with fewer items than this is complete, whatever the analyzer calls it. */
  public int completeMembersBelow() {
    return profile.has(Behavior.LISTS_UP_TO_1000_MEMBERS) ? 1000 : 0;
  }

  /**
   * A text with the same positions, in which the analyzer counts lines as the protocol does. Some
   * overlook a lone CR.
   */
  public String withPlainLines(String text) {
    String plain = text.replace("\r\n", "\n").replace('\r', '\n');
    return profile.has(Behavior.SPLITS_LINES_AS_PYTHON)
        ? plain.replaceAll("[\\x0B\\f\\x1C-\\x1E\\x85\\u2028\\u2029]", " ")
        : plain;
  }

  /** The {@code initializationOptions}, if any, that keep it from checking open files unasked. */
  public JsonSlice optionsWithoutDiagnostics() {
    return SettingPath.setAll(
        profile.diagnosticSwitches(),
        InterpreterSettings.ALL_OPTIONS,
        JsonSlice.MISSING,
        JsonSlice.of(false));
  }

  /** What a user can do about an analyzer that fails. */
  public String advice() {
    return "check that `%s` starts a language server, or choose another with --analyzer"
        .formatted(String.join(" ", command));
  }

  /** Whether it leaves the watching of files to the editor, and names the folders to watch. */
  public boolean registersWatchers() {
    return profile.has(Behavior.REGISTERS_WATCHERS);
  }

  AnalyzerProfile profile() {
    return profile;
  }
}
