package dotrank.server.cli;

import dotrank.runtime.Model;
import dotrank.runtime.lm.LanguageModel;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.Progress;
import dotrank.server.cli.options.AnalyzerOptions;
import dotrank.server.cli.options.FileFailure;
import dotrank.server.cli.options.JobsOption;
import dotrank.server.cli.options.LanguageModelOption;
import dotrank.server.cli.options.ModelOptions;
import dotrank.server.cli.options.PositiveNumber;
import dotrank.server.eval.Evaluation;
import dotrank.server.eval.KeysReport;
import dotrank.server.eval.MixExamples;
import dotrank.server.eval.Predictions;
import dotrank.server.eval.Report;
import dotrank.server.eval.ReportJson;
import dotrank.server.eval.ReportTables;
import dotrank.server.eval.WordKind;
import dotrank.server.eval.keys.GhostText;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code dotrank eval}. */
@Command(
    name = "eval",
    description = {
      "Replay a project's own dots or other words, and score dotrank beside the analyzer's order and simple baselines.",
      "Without --history or --from-top, the rest of each dot's function is removed from the finished project."
    },
    footer = {
      "%nExamples:",
      "  dotrank eval --keys --history 200 ~/code/shop",
      "  dotrank eval --history 200 ~/code/shop",
      "  dotrank eval --history 200 --kinds all --dots 300 ~/code/shop",
      "  dotrank eval --from-top ~/notebooks --letters 0,1",
      "  dotrank eval ~/code/shop --dots 300 --misses"
    })
final class EvalCommand implements Callable<Integer> {
  private static final Path SHIPPED = Path.of("shipped");
  private static final String ALL = "all";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A project's folder, or its examples from `dotrank extract --cut`.")
  private List<Path> folders = List.of();

  @Option(
      names = "--keys",
      description =
          "Type whole lines key by key, and count the keys saved. It needs --history or --from-top.")
  private boolean keys;

  @Option(names = "--no-lines", description = "With --keys: count only menus, and no ghost text.")
  private boolean noLines;

  @Option(
      names = "--key-time",
      paramLabel = "MS",
      converter = PositiveNumber.class,
      description =
          "With --keys and --lm: show only the ghost text that is ready so soon after a key.")
  private @Nullable Integer keyTime;

  @Option(
      names = "--kinds",
      paramLabel = "KIND",
      split = ",",
      description =
          "Report these kinds of word side by side, with the keystrokes saved: members, names,"
              + " keywords, arguments, imports, auto-imports, string-keys, def-lines, or all. Default: members, in detail.")
  private @Nullable List<String> kinds;

  @Option(
      names = "--dots",
      paramLabel = "N",
      split = ",",
      converter = PositiveNumber.class,
      description =
          "Sample this many dots, or words of each kind, of each project, always the same ones. A list gives each its own number. Default: "
              + Evaluation.DEFAULT_DOTS
              + ", or all of stored examples, or "
              + Evaluation.DEFAULT_LINES
              + " lines with --keys.")
  private List<Integer> most = List.of();

  @Option(
      names = "--history",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description =
          "Type the lines that the last N commits of each git repository added, in a temporary copy.")
  private @Nullable Integer commits;

  @Option(
      names = "--from-top",
      description = "Type each file or notebook alone in an empty folder, from its first line.")
  private boolean fromTop;

  @Option(
      names = "--letters",
      paramLabel = "K",
      split = ",",
      description =
          "Rank after K letters of the word. A list gives a report for each. Default: 0, or 0,1,2,3 with --kinds.")
  private @Nullable List<Integer> letters;

  @Option(
      names = "--against",
      paramLabel = "MODEL",
      description =
          "Score a second model on the same dots, and report the paired differences: its folder, or"
              + " `shipped`. With --lm it is by default the first model alone.")
  private @Nullable Path against;

  @Option(
      names = "--answers",
      paramLabel = "DIR",
      description =
          "Keep the answers of the analyzer and of --lm in this folder, so that a rerun is quick.")
  private @Nullable Path answers;

  @Option(names = "--lone", description = "Rank as if each file had no project around it.")
  private boolean lone;

  @Option(
      names = "--misses",
      description = "List the places where the wanted item did not come first.")
  private boolean misses;

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Option(names = "--mix-examples", hidden = true, description = "For `models/train lm`.")
  private @Nullable Path mixExamples;

  @Mixin private JobsOption jobs = new JobsOption();
  @Mixin private ModelOptions modelOptions = new ModelOptions();
  @Mixin private LanguageModelOption lm = new LanguageModelOption();
  @Mixin private AnalyzerOptions analyzerOptions = new AnalyzerOptions();

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    checkOptions();
    List<WordKind> wordKinds = wordKinds();
    Runnable print;
    try (var progress = new ProgressBar(spec.commandLine().getErr());
        Model model = modelOptions.load();
        Model second = secondModel();
        LanguageModel languageModel = lm.load();
        MixExamples examples = mixExamples == null ? null : new MixExamples(mixExamples)) {
      Predictions predictions =
          languageModel == null
              ? null
              : new Predictions(languageModel, Optional.ofNullable(answers), examples);
      Model rival = second == null && lm.isOn() ? model : second;
      var lines =
          new GhostText.Options(
              !noLines,
              languageModel,
              Optional.ofNullable(keyTime).map(Duration::ofMillis),
              examples == null ? null : examples::add);
      var contest = new Evaluation.Contest(model, predictions, rival, letters(), lone, lines);
      Evaluation evaluation = evaluation(wordKinds, progress);
      print =
          keys
              ? printer(evaluation.countKeys(contest), out)
              : printer(evaluation.score(contest, misses), out);
    } catch (IOException e) {
      throw FileFailure.of(e);
    } catch (UncheckedIOException e) {
      throw FileFailure.of(Objects.requireNonNull(e.getCause()));
    }
    print.run();
    out.flush();
    return 0;
  }

  private Runnable printer(KeysReport report, PrintWriter out) {
    return json ? () -> out.println(ReportJson.of(report)) : () -> report.print(out);
  }

  private Runnable printer(Report report, PrintWriter out) {
    return json
        ? () -> out.println(kinds == null ? ReportJson.ofDots(report) : ReportJson.byKind(report))
        : () -> new ReportTables(out, report).print(/* inDetail= */ kinds == null);
  }

  private void checkOptions() {
    if (commits != null && fromTop) {
      throw new ParameterException(
          spec.commandLine(), "give either --history or --from-top, not both");
    }
    if (keys && commits == null && !fromTop) {
      throw new ParameterException(
          spec.commandLine(), "give --keys either --history or --from-top");
    }
    if (keys && (kinds != null || letters != null || misses)) {
      throw new ParameterException(
          spec.commandLine(),
          "--keys types whole lines, so leave out --kinds, --letters and --misses");
    }
    if ((noLines && !keys) || (keyTime != null && !(keys && lm.isOn()))) {
      throw new ParameterException(
          spec.commandLine(),
          noLines && !keys ? "--no-lines needs --keys" : "--key-time needs --keys and --lm");
    }
    if (most.size() > 1 && most.size() != folders.size()) {
      throw new ParameterException(
          spec.commandLine(), "give --dots one number, or one for each folder");
    }
    if (letters().isEmpty() || letters().stream().anyMatch(count -> count < 0)) {
      throw new ParameterException(
          spec.commandLine(), "give --letters numbers from 0 up, such as 1 or 0,1,2");
    }
  }

  private List<Integer> letters() {
    if (letters == null) {
      return kinds == null ? List.of(0) : List.of(0, 1, 2, 3);
    }
    return letters.stream().distinct().toList();
  }

  private List<WordKind> wordKinds() {
    if (keys) {
      return List.of(WordKind.LINES);
    }
    List<String> named = kinds == null ? List.of(WordKind.MEMBERS.id()) : kinds;
    List<String> known = WordKind.SINGLE.stream().map(WordKind::id).toList();
    if (named.isEmpty() || !named.stream().allMatch(id -> id.equals(ALL) || known.contains(id))) {
      throw new ParameterException(
          spec.commandLine(),
          "--kinds takes %s or %s, not '%s'"
              .formatted(String.join(", ", known), ALL, String.join(",", named)));
    }
    return WordKind.SINGLE.stream()
        .filter(kind -> named.contains(ALL) || named.contains(kind.id()))
        .toList();
  }

  private @Nullable Model secondModel() {
    if (against == null) {
      return null;
    }
    return ModelOptions.load(against.equals(SHIPPED) ? null : against);
  }

  private Evaluation evaluation(List<WordKind> wordKinds, Progress progress)
      throws IOException, InterruptedException {
    var input =
        new Evaluation.Input(
            folders, wordKinds, most, this::labelling, Optional.ofNullable(answers));
    if (commits != null) {
      return Evaluation.ofHistory(input, commits, progress);
    }
    return fromTop ? Evaluation.fromTop(input, progress) : Evaluation.ofFinished(input, progress);
  }

  private AnalyzerSetup labelling() {
    return new AnalyzerSetup(
        Optional.of(analyzerOptions.analyzer()), analyzerOptions.python(), jobs.count);
  }
}
