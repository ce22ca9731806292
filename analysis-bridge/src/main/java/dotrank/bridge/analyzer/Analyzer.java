package dotrank.bridge.analyzer;

import dotrank.bridge.protocol.PositionEncoding;
import dotrank.bridge.python.SearchPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A Python language server that is installed and can be started. */
public final class Analyzer {
  private final String name;
  private final List<String> command;
  private final AnalyzerProfile habits;

  private Analyzer(String name, Path program, List<String> arguments, AnalyzerProfile habits) {
    List<String> words = new ArrayList<>(arguments);
    words.add(0, program.toString());
    this.name = name;
    this.command = List.copyOf(words);
    this.habits = habits;
  }

  /** The names that {@link #named} takes, in the order in which {@link #best} tries them. */
  public static List<String> names() {
    return AnalyzerProfile.known().map(AnalyzerProfile::analyzerName).toList();
  }

  /** One of the {@link #names}. */
  public static Analyzer named(String name) throws AnalyzerException {
    Optional<AnalyzerProfile> habits =
        AnalyzerProfile.known().filter(h -> h.analyzerName().equals(name)).findFirst();
    if (habits.isEmpty()) {
      throw new IllegalArgumentException("no analyzer is named " + name);
    }
    String problem =
        "the analyzer %s is not installed (no %s on the PATH); install it with `%s`"
            .formatted(name, habits.get().program(), habits.get().installCommand());
    return find(habits.get()).orElseThrow(() -> new AnalyzerException(problem));
  }

  /** The first of the {@link #names} that is installed. */
  public static Analyzer best() throws AnalyzerException {
    String problem =
        "no analyzer is on the PATH; install one, for example with `%s`"
            .formatted(AnalyzerProfile.PYREFLY.installCommand());
    return installed().stream().findFirst().orElseThrow(() -> new AnalyzerException(problem));
  }

  /** Those of the {@link #names} that are installed. */
  public static List<Analyzer> installed() {
    return AnalyzerProfile.known().flatMap(habits -> find(habits).stream()).toList();
  }

  /** Any language server on standard input and output. A known one is recognised by its program. */
  public static Analyzer ofCommand(List<String> command) throws AnalyzerException {
    String word = command.get(0);
    String problem =
        "cannot find the analyzer's program `%s`; give its full path, or put it on the PATH"
            .formatted(word);
    Path program =
        SearchPath.forAnalyzers(System.getenv())
            .find(word)
            .orElseThrow(() -> new AnalyzerException(problem));
    AnalyzerProfile habits = AnalyzerProfile.recognise(command);
    String name =
        habits == AnalyzerProfile.UNKNOWN
            ? AnalyzerProfile.programName(word)
            : habits.analyzerName();
    return new Analyzer(
        name, program, habits.acceptable(command.subList(1, command.size())), habits);
  }

  /** Whether this very program was started as another dotrank's analyzer. */
  public static boolean isThisProgram() {
    return System.getenv(AnalyzerProcess.WRAPPED_VARIABLE) != null;
  }

  private static Optional<Analyzer> find(AnalyzerProfile habits) {
    return SearchPath.forAnalyzers(System.getenv())
        .find(habits.program())
        .map(program -> new Analyzer(habits.analyzerName(), program, habits.arguments(), habits));
  }

  public String name() {
    return name;
  }

  /** The program, by its full path, and its arguments. */
  public List<String> command() {
    return command;
  }

  /** How the analyzer really counts the column of a completion, whatever was agreed. */
  public PositionEncoding completionEncoding(PositionEncoding agreed) {
    return habits.countsCodePoints() ? PositionEncoding.UTF_32 : agreed;
  }

  /** What a user can do about an analyzer that fails. */
  public String advice() {
    return "check that `%s` starts a language server, or choose another with --analyzer"
        .formatted(String.join(" ", command));
  }

  public AnalyzerProfile habits() {
    return habits;
  }
}
