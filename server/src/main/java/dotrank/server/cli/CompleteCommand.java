package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.python.InstalledPackages;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.LineCompleter;
import dotrank.runtime.Model;
import dotrank.runtime.Project;
import dotrank.runtime.Ranking;
import dotrank.runtime.Source;
import dotrank.runtime.Suggestion;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.Mixer;
import dotrank.runtime.lm.Prompt;
import dotrank.server.cli.options.AnalyzerOptions;
import dotrank.server.cli.options.CacheFolder;
import dotrank.server.cli.options.CommandFailure;
import dotrank.server.cli.options.FilePosition;
import dotrank.server.cli.options.LanguageModelOption;
import dotrank.server.cli.options.ModelOptions;
import dotrank.server.cli.options.ProjectRoot;
import dotrank.server.completion.Offer;
import dotrank.server.completion.RankedList;
import dotrank.server.replay.BackgroundAnalyzer;
import dotrank.server.replay.WordTypist;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "complete",
    description = "Print the ranked menu at a cursor, or the rest of its line.",
    footer = {
      "%nExamples:",
      "  dotrank complete app.py:12:9",
      "  dotrank complete app.py:12:9 --line",
      "  dotrank complete app.py:12:9 --analyzer jedi --top 3 --json"
    })
final class CompleteCommand implements Callable<Integer> {
  private static final int TABLE_ROWS = 10;
  private static final int EXPLAINED = 3;
  private static final int REDRAW_MILLIS = 50;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE:LINE:COL",
      converter = FilePosition.Converter.class,
      description = "LINE and COL count characters from 1. The cursor stands before COL.")
  private FilePosition location;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Print the best N. Default: " + TABLE_ROWS + ", or all with --json.")
  private @Nullable Integer top;

  @Option(
      names = "--root",
      paramLabel = "DIR",
      description =
          "The project's folder. Default: the nearest above FILE that has .git, pyproject.toml or"
              + " the like.")
  private @Nullable Path root;

  @Option(names = "--line", description = "Print the ghost text instead of the menu.")
  private boolean line;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Option(
      names = "--explain",
      description =
          "Say why each of the first " + EXPLAINED + ", or of --top, stands where it does.")
  private boolean explain;

  @Mixin private ModelOptions modelOptions;
  @Mixin private LanguageModelOption lm;
  @Mixin private AnalyzerOptions analyzerOptions;

  @Override
  public Integer call() throws InterruptedException {
    if (top != null && top < 1) {
      throw new ParameterException(spec.commandLine(), "--top must be 1 or more, not " + top);
    }
    if (line && (top != null || explain)) {
      throw new ParameterException(
          spec.commandLine(), "--line prints no menu, so leave out --top and --explain");
    }
    Source source = location.read();
    Path file = location.file().toAbsolutePath().normalize();
    Path folder = Objects.requireNonNull(file.getParent());
    Optional<Path> projectRoot =
        root == null ? ProjectRoot.around(folder) : Optional.of(ProjectRoot.given(root));
    if (line) {
      var cursor = new LineCompleter.Cursor(source, location.offsetIn(source), file);
      try (Project project = projectAround(file, source, projectRoot);
          Model model = modelOptions.load();
          LanguageModel languageModel = languageModel()) {
        LineReport.at(cursor, model, languageModel, project).print(spec.commandLine(), json);
      }
      return ExitCode.OK;
    }
    int offset = location.offsetOfWordIn(source);
    Completion completion = source.wordAt(offset).orElseThrow();
    Analyzer analyzer = analyzerOptions.analyzer();
    Optional<Path> python = analyzerOptions.python();
    // The word is typed again from its first letter, as an editor would have asked.
    int start = completion.start();
    Source before = source.replace(start, offset, "");
    boolean atDot = completion.kind() == Completion.Kind.MEMBER;
    int opensAt =
        atDot || completion.kind() == Completion.Kind.STRING || completion.prefix().isEmpty()
            ? 0
            : 1;
    String first =
        completion.prefix().substring(0, completion.prefix().offsetByCodePoints(0, opensAt));

    try (var offers = new BackgroundAnalyzer(analyzer, projectRoot.orElse(folder), python, file);
        Project project = projectAround(file, source, projectRoot)) {
      Function<String, Future<OfferedItems>> ask =
          letters ->
              offers.ask(before.replace(start, start, letters).text(), start + letters.length());
      Future<OfferedItems> offer = ask.apply(first);
      try (Model model = modelOptions.load()) {
        if (!model.ranks(completion.kind())) {
          throw new CommandFailure(
              (model.ranks(Completion.Kind.NAME)
                      ? "the model %s ranks no string or definition, as at %s; %s"
                      : "the model %s ranks only members, and %s is not after a dot; %s")
                  .formatted(
                      model.name(),
                      location,
                      location.nearestDot(source).orElse("choose a dot, or another --model")));
        }
        Optional<Mixer> mixer = predict(source, completion);
        // This begins on the packages that are imported far down, too.
        var unused = model.prepare(completion, project, file);
        awaitBoth(offer, project, analyzer);
        var asker =
            new WordTypist.Asker<InterruptedException>() {
              @Override
              public Offer offerAfter(String letters) throws InterruptedException {
                OfferedItems items = resultOf(letters.equals(first) ? offer : ask.apply(letters));
                return Offer.of(items, atDot, analyzer.completeMembersBelow());
              }

              @Override
              public dotrank.bridge.items.Parameters parameters() throws InterruptedException {
                return resultOf(offers.parameters(before.text(), start));
              }
            };
        var typist =
            new WordTypist<>(
                before,
                start,
                asker,
                model,
                (at, any) -> {
                  Ranking alone = model.prepare(at, project, file);
                  return mixer.map(alone::with).orElse(alone);
                });
        WordTypist.Shown shown = typist.typeUpTo(completion.prefix(), opensAt);
        checkIsRanked(shown.offer().items(), completion, analyzer);
        print(shown, completion, analyzer);
      }
    }
    return ExitCode.OK;
  }

  /** It is indexed in the background. The caller closes it. */
  private Project projectAround(Path file, Source source, Optional<Path> folder) {
    var installed = new InstalledPackages(analyzerOptions.python(), folder);
    Project project = CacheFolder.startProject();
    project.configure(folder.stream().toList(), List.of());
    project.setInstalled(() -> installed.awaited().get());
    project.edit(file, source::text);
    return project;
  }

  /** Null without {@code --lm}, and after a warning if that cannot be used. */
  private @Nullable LanguageModel languageModel() {
    try {
      return lm.load();
    } catch (CommandFailure e) {
      warnOfLanguageModel(e);
      return null;
    }
  }

  private Optional<Mixer> predict(Source source, Completion completion) {
    try (LanguageModel model = languageModel()) {
      return Optional.ofNullable(model)
          .map(it -> new Mixer(it.predict(Prompt.before(source.text(), completion.start()))));
    } catch (IllegalStateException e) {
      warnOfLanguageModel(e);
      return Optional.empty();
    }
  }

  private void warnOfLanguageModel(RuntimeException failure) {
    Main.report(spec.commandLine().getErr(), "going on without --lm: " + failure.getMessage());
  }

  /** On a terminal, a line says what is taking the time. A failed analyzer ends the wait. */
  private void awaitBoth(Future<OfferedItems> offer, Project project, Analyzer analyzer)
      throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    try {
      while (Terminal.isAttached() && !(offer.isDone() && project.ready())) {
        if (offer.isDone()) {
          resultOf(offer);
        }
        err.print(
            Terminal.CLEAR_LINE
                + (project.ready()
                    ? "Waiting for " + analyzer.name()
                    : "Indexing: " + project.indexedFiles() + " files"));
        err.flush();
        Thread.sleep(REDRAW_MILLIS);
      }
    } finally {
      err.print(Terminal.isAttached() ? Terminal.CLEAR_LINE : "");
      err.flush();
    }
    resultOf(offer);
    project.awaitReady();
  }

  private void checkIsRanked(List<AnalyzerItem> offered, Completion completion, Analyzer analyzer) {
    if (!offered.isEmpty() && RankedList.isLeftAlone(offered, completion.kind())) {
      String cause =
          offered.size() > RankedList.MAX_ITEMS
              ? "over %d items; type more letters".formatted(RankedList.MAX_ITEMS)
              : "strings or numbers, of which it knows more than the model";
      throw new CommandFailure(
          "dotrank leaves the list at %s alone: %s offers %s"
              .formatted(location, analyzer.name(), cause));
    }
  }

  private void print(WordTypist.Shown shown, Completion completion, Analyzer analyzer) {
    List<MenuReport.Row> rows = new ArrayList<>();
    shown
        .ranked()
        .ifPresent(
            ranked -> {
              for (int place = 0; place < ranked.suggestions().size(); place++) {
                Suggestion suggestion = ranked.suggestions().get(place);
                rows.add(
                    new MenuReport.Row(
                        suggestion, ranked.itemAt(place), ranked.isListed(suggestion)));
              }
            });
    // Some analyzers leave it to the editor to hide what does not match the typed letters.
    rows.removeIf(row -> !completion.fits(row.item().name()));
    List<List<String>> reasons =
        rows.stream()
            .map(MenuReport.Row::suggestion)
            .limit(explain ? Objects.requireNonNullElse(top, EXPLAINED) : 0)
            .map(suggestion -> shown.ranked().orElseThrow().explain(suggestion))
            .toList();
    int limit = Objects.requireNonNullElse(top, json ? Integer.MAX_VALUE : TABLE_ROWS);
    var report = new MenuReport(completion.kind(), rows, limit, reasons, analyzer.name());
    spec.commandLine()
        .getOut()
        .println(json ? report.json() : report.table(spec.commandLine().getColorScheme().ansi()));
  }

  private static <T> T resultOf(Future<T> offer) throws InterruptedException {
    try {
      return offer.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof AnalyzerException failure) {
        throw new CommandFailure(failure);
      }
      throw new IllegalStateException(e);
    }
  }
}
