package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.analyzer.EnvironmentSupport;
import dotrank.bridge.analyzer.EnvironmentSupport.Route;
import dotrank.bridge.client.CompletionClient;
import dotrank.bridge.items.Member;
import dotrank.bridge.python.Interpreter;
import dotrank.bridge.python.InterpreterException;
import dotrank.bridge.python.ProjectEnvironment;
import dotrank.bridge.python.PythonEnvironment;
import dotrank.runtime.Candidate;
import dotrank.runtime.Model;
import dotrank.runtime.Source;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.Prompt;
import dotrank.server.cli.options.AnalyzerOptions;
import dotrank.server.cli.options.CommandFailure;
import dotrank.server.cli.options.LanguageModelOption;
import dotrank.server.cli.options.ModelOptions;
import dotrank.server.replay.SpeedTrial;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Help.Ansi;

/** The checks of {@code dotrank doctor}. Each prints its finding as soon as it has one. */
final class Checkup {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final String SAMPLE = "import json\n\nwith open(path) as file:\n    data = json.";
  private static final int PACKAGES_TRIED = 5;

  /** A menu that comes sooner seems to come with its key. */
  private static final double NOTICED_MILLIS = 50;

  /** Two timings of so few menus differ by less than this factor by chance. */
  private static final double CLEARLY_FASTER = 2;

  @FunctionalInterface
  private interface Check<T> {
    T run() throws AnalyzerException, InterpreterException;
  }

  private final PrintWriter out;
  private final Ansi ansi;
  private final Path root;
  private boolean healthy = true;

  Checkup(PrintWriter out, Ansi ansi, Path root) {
    this.out = out;
    this.ansi = ansi;
    this.root = root;
  }

  /** Runs every check that the earlier ones leave possible, and says whether all passed. */
  boolean run(ModelOptions modelOptions, LanguageModelOption lm, AnalyzerOptions options) {
    passed("Java", Runtime.version() + " at " + System.getProperty("java.home"));
    Optional<Model> model = attempt("model", modelOptions::load);
    model.ifPresent(loaded -> passed("model", loaded.name()));
    if (lm.isOn()) {
      attempt("lm", () -> languageModel(lm)).ifPresent(finding -> passed("lm", finding));
    }
    Optional<Analyzer> analyzer = attempt("analyzer", options::analyzer);
    analyzer.ifPresent(found -> passed("analyzer", String.join(" ", found.command())));
    Optional<List<Path>> packages =
        attempt("interpreter", () -> interpreter(options.python(), analyzer));

    Optional<Path> python = packages.isPresent() ? options.python() : Optional.empty();
    analyzer
        .flatMap(found -> attempt("completion", () -> CompletionClient.start(found, root, python)))
        .ifPresent(
            client -> {
              try (client) {
                attempt("completion", () -> completion(client, model))
                    .ifPresent(finding -> passed("completion", finding));
                if (healthy) {
                  attempt("packages", () -> packages(client, packages.orElseThrow()))
                      .ifPresent(finding -> passed("packages", finding));
                }
                if (healthy) {
                  attempt("speed", () -> speed(client, analyzer.get(), python));
                }
                client.strayOutput().ifPresent(this::strayOutput);
              }
            });
    model.ifPresent(Model::close);
    return healthy;
  }

  private static String languageModel(LanguageModelOption lm) {
    try (LanguageModel model = Objects.requireNonNull(lm.load())) {
      List<String> words = model.predict(Prompt.before(SAMPLE, SAMPLE.length())).words(0);
      return model.name()
          + (words.isEmpty() ? "" : ", which expects `" + words.get(0) + "` after `json.`");
    } catch (IllegalStateException e) {
      throw new CommandFailure(
          "the language model failed (" + e.getMessage() + "); run `dotrank lm install` again");
    }
  }

  /** Returns the folders that hold the environment's packages. */
  private List<Path> interpreter(Optional<Path> python, Optional<Analyzer> analyzer)
      throws InterpreterException {
    if (python.isPresent()) {
      return runnable(python.get(), "from --python");
    }
    Map<String, String> variables = System.getenv();
    Optional<EnvironmentSupport> support =
        analyzer.flatMap(found -> EnvironmentSupport.of(found, Optional.of(root), variables));
    PythonEnvironment environment =
        support
            .map(EnvironmentSupport::environment)
            .or(() -> PythonEnvironment.find(Optional.of(root), variables))
            .orElse(null);
    String activated = variables.getOrDefault("VIRTUAL_ENV", "");
    if (!activated.isBlank() && PythonEnvironment.interpreterNamed(activated).isEmpty()) {
      throw new CommandFailure(
          "the active environment %s has no interpreter; create it again, or deactivate it"
              .formatted(activated));
    }
    if (environment instanceof PythonEnvironment.Active active) {
      return runnable(active.interpreter(), "from the active environment");
    }
    if (environment instanceof ProjectEnvironment own) {
      return inProject(own, support.map(EnvironmentSupport::route).orElse(Route.NONE));
    }
    noted(
        "interpreter",
        "no environment is active and there is no .venv or venv in "
            + root
            + ", so the analyzer or the editor chooses; if packages offer nothing, use --python");
    return List.of();
  }

  private List<Path> inProject(ProjectEnvironment environment, Route route) {
    String name = "the project's " + environment.folder();
    if (environment.isStale()) {
      throw new CommandFailure(
          name
              + " has lost its site-packages or the Python that it was made from; create it again");
    }
    if (route == Route.NONE) {
      noted("interpreter", "the analyzer is not told of " + name + "; name it with --python");
      return List.of();
    }
    String how =
        route == Route.FOUND_BY_ANALYZER ? "the analyzer finds it by itself" : "read, never run";
    passed("interpreter", name + " (" + how + ")");
    return environment.sitePackages();
  }

  private List<Path> runnable(Path program, String origin) throws InterpreterException {
    Interpreter interpreter = Interpreter.ask(program);
    passed("interpreter", "Python " + interpreter.version() + " at " + program + ", " + origin);
    return interpreter.packages();
  }

  private String completion(CompletionClient client, Optional<Model> model)
      throws AnalyzerException {
    List<Member> members = membersAtEndOf(client, SAMPLE);
    if (members.stream().noneMatch(member -> member.name().equals("loads"))) {
      throw new CommandFailure(
          "the analyzer does not offer `loads` after `json.`; check that it is a Python language"
              + " server and that its interpreter works");
    }
    String offered = members.size() + " members after `json.`";
    List<Candidate> candidates =
        members.stream().map(member -> new Candidate(member.name(), member.kind())).toList();
    return model
        .map(loaded -> loaded.prepare(Source.of(SAMPLE).dotAt(SAMPLE.length()).orElseThrow()))
        .map(ranking -> offered + ", with `" + ranking.rank(candidates).get(0).name() + "` first")
        .orElse(offered);
  }

  private String packages(CompletionClient client, List<Path> folders) throws AnalyzerException {
    List<String> names =
        folders.stream().flatMap(Checkup::packagesIn).limit(PACKAGES_TRIED).toList();
    for (String name : names) {
      if (!membersAtEndOf(client, "import " + name + "\n" + name + ".").isEmpty()) {
        return "the analyzer sees the installed package `" + name + "`";
      }
    }
    if (names.isEmpty()) {
      return "none to try";
    }
    throw new CommandFailure(
        "the analyzer sees none of %s in %s; activate that environment, or use --python"
            .formatted(String.join(", ", names), folders.get(0)));
  }

  /** Returns whether the project has code to try. */
  private boolean speed(CompletionClient client, Analyzer analyzer, Optional<Path> python)
      throws AnalyzerException {
    var trial = new SpeedTrial(root);
    if (trial.files().isEmpty()) {
      return false;
    }
    double own = trial.meanMillis(client);
    String finding = "%s takes %.0f ms for a menu in this project".formatted(analyzer.name(), own);
    List<String> faster = new ArrayList<>();
    for (Analyzer other :
        own < NOTICED_MILLIS ? List.<Analyzer>of() : analyzer.quickRivals(trial.files())) {
      try (var rival = CompletionClient.start(other, root, python)) {
        double millis = trial.meanMillis(rival);
        if (millis * CLEARLY_FASTER < own) {
          faster.add("`--analyzer %s` takes %.0f ms".formatted(other.name(), millis));
        }
      } catch (AnalyzerException e) {
        // One that fails is no alternative.
      }
    }
    if (faster.isEmpty()) {
      passed("speed", finding);
    } else {
      noted("speed", finding + "; " + String.join(", and ", faster));
    }
    return true;
  }

  private List<Member> membersAtEndOf(CompletionClient client, String code)
      throws AnalyzerException {
    Path unsaved = root.resolve("dotrank_doctor.py");
    client.show(unsaved, code);
    return client.members(unsaved, code.length(), TIMEOUT);
  }

  private static Stream<String> packagesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> Files.isRegularFile(entry.resolve("__init__.py")))
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> name.matches("[A-Za-z]\\w*"))
          .sorted()
          .toList()
          .stream();
    } catch (IOException absent) {
      return Stream.empty();
    }
  }

  private void strayOutput(String text) {
    noted(
        "analyzer",
        "it prints \"" + text + "\" on standard output; dotrank skips that, but do remove it");
  }

  private <T> Optional<T> attempt(String subject, Check<T> check) {
    try {
      return Optional.of(check.run());
    } catch (AnalyzerException | InterpreterException | CommandFailure e) {
      healthy = false;
      print("@|bold,red FAIL|@", subject, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private void passed(String subject, String finding) {
    print("@|green ok|@  ", subject, finding);
  }

  private void noted(String subject, String finding) {
    print("@|yellow note|@", subject, finding);
  }

  private void print(String verdict, String subject, String finding) {
    out.printf("%s  %-11s  %s%n", ansi.string(verdict), subject, finding);
    out.flush();
  }
}
