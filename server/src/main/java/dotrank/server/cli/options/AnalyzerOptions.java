package dotrank.server.cli.options;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.python.PythonEnvironment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose an analyzer and the interpreter whose packages it sees. */
public final class AnalyzerOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: the first that is installed.")
  private @Nullable String name;

  @Option(
      names = "--python",
      paramLabel = "PATH",
      description =
          "The interpreter, or its environment's folder. Default: the editor's choice, the active"
              + " environment, or the project's own.")
  private @Nullable String python;

  @Option(
      names = "--",
      paramLabel = "COMMAND",
      arity = "1..*",
      order = 1,
      parameterConsumer = RestOfLine.class,
      description = "Run this language server as the analyzer. Must come last.")
  private List<String> command = List.of();

  /**
   * The analyzer that the options ask for.
   *
   * @throws CommandFailure if it is not installed
   */
  public Analyzer analyzer() {
    if (name != null && !command.isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "give either --analyzer or a command after --, not both");
    }
    if (name != null && !Analyzer.names().contains(name)) {
      throw new ParameterException(
          spec.commandLine(),
          "no analyzer is named '%s'; choose one of %s, or give a command after --"
              .formatted(name, String.join(", ", Analyzer.names())));
    }
    try {
      if (!command.isEmpty()) {
        return Analyzer.ofCommand(command);
      }
      return name == null ? Analyzer.best() : Analyzer.named(name);
    } catch (AnalyzerException e) {
      throw new CommandFailure(e);
    }
  }

  /**
   * The interpreter that {@code --python} names, by its full path.
   *
   * @throws CommandFailure if there is none by that name
   */
  public Optional<Path> python() {
    if (python == null) {
      return Optional.empty();
    }
    Optional<Path> interpreter = PythonEnvironment.interpreterNamed(python);
    if (interpreter.isEmpty()) {
      throw new CommandFailure(
          "there is no interpreter at '%s'; give --python a Python program or its environment's folder"
              .formatted(python));
    }
    return interpreter;
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Analyzer.names().iterator();
    }
  }

  /** Takes every remaining word, so that neither options nor folders are looked for among them. */
  static final class RestOfLine implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's interface has a Stack.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec spec) {
      if (words.isEmpty()) {
        throw new ParameterException(spec.commandLine(), "give the analyzer's command after --");
      }
      List<String> command = new ArrayList<>();
      while (!words.isEmpty()) {
        command.add(words.pop());
      }
      option.setValue(command);
    }
  }
}
