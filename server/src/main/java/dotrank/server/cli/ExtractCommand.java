package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.runtime.dataset.Scenario;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.FileShare;
import dotrank.server.batch.OlderVersions;
import dotrank.server.batch.Progress;
import dotrank.server.cli.options.AnalyzerOptions;
import dotrank.server.cli.options.FileFailure;
import dotrank.server.cli.options.JobsOption;
import dotrank.server.cli.options.PositiveNumber;
import dotrank.server.extract.Extraction;
import dotrank.server.extract.WordSample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code dotrank extract}. */
@Command(
    name = "extract",
    description = {
      "Record training examples: each project's text, and what the analyzer offers at its dots"
          + " and other words.",
      "Run it again to resume, or to pick up changed files."
    },
    footer = {"%nExample:", "  dotrank extract ~/code/shop ~/code/blog --out examples"})
final class ExtractCommand implements Callable<Integer> {
  /** Which words are labelled. */
  enum Scope {
    ALL,
    MEMBERS,
    NAMES
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "A project's folder.")
  private List<Path> folders = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Gets one folder for each project. Default: dotrank/examples in your cache folder.")
  private @Nullable Path out;

  @Option(
      names = "--dots",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "Label at most this many dots of each project. Default: all.")
  private int most = Integer.MAX_VALUE;

  @Option(
      names = "--words",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description =
          "Label at most this many words that are no members of each project,"
              + " and 100 of a file. Default: in each file as many as dots.")
  private @Nullable Integer mostWords;

  @Option(
      names = "--scope",
      paramLabel = "WHAT",
      converter = ScopeConverter.class,
      description = "all, members (only dots) or names (only the other words). Default: all.")
  private Scope scope = Scope.ALL;

  @Option(
      names = "--cut",
      description =
          "Ask at each dot with the rest of its function removed, as eval does. Far slower;"
              + " eval can replay these examples without the analyzer.")
  private boolean cut;

  @Option(
      names = "--older",
      paramLabel = "DIR",
      description =
          "Record edits: only the lines added since the earlier version of each project, which"
              + " DIR holds under the project's name.")
  private @Nullable Path older;

  @Option(
      names = "--from-top",
      description = "Record scripts: each file as if typed from its first line, in no project.")
  private boolean fromTop;

  @Option(
      names = "--no-analyzer",
      description =
          "Ask no analyzer, and record empty lists: for training on distractors, or with --scope names on guesses.")
  private boolean noAnalyzer;

  /** How {@code dotrank-train} holds files out. */
  @Option(names = "--share", hidden = true, converter = ShareConverter.class)
  private FileShare share = FileShare.ALL;

  @Mixin private JobsOption jobs = new JobsOption();
  @Mixin private AnalyzerOptions analyzerOptions = new AnalyzerOptions();

  @Override
  public Integer call() throws InterruptedException {
    Extraction.Purpose purpose = purpose();
    Optional<Analyzer> asked =
        noAnalyzer ? Optional.empty() : Optional.of(analyzerOptions.analyzer());
    var setup = new AnalyzerSetup(asked, analyzerOptions.python(), jobs.count);
    try (var progress = new ProgressBar(spec.commandLine().getErr())) {
      List<Extraction.Sample> samples =
          folders.stream().map(folder -> sample(folder, purpose, progress)).toList();
      for (Extraction done :
          Extraction.run(samples, purpose, out == null ? defaultOut() : out, setup, progress)) {
        String words =
            done.words() == 0 ? "" : String.format(Locale.ROOT, ", %,d other words", done.words());
        spec.commandLine()
            .getOut()
            .printf(Locale.ROOT, "%s: %,d dots%s%n", done.folder(), done.dots(), words);
      }
    } catch (IOException e) {
      throw FileFailure.of(e);
    }
    return 0;
  }

  private Extraction.Sample sample(Path folder, Extraction.Purpose purpose, Progress progress) {
    DotSample dots =
        scope == Scope.NAMES
            ? DotSample.none(folder, cut)
            : purpose
                .older()
                .map(versions -> DotSample.addedSince(versions, folder, most, share, progress))
                .orElseGet(() -> DotSample.of(folder, cut, most, share, progress));
    if (scope == Scope.MEMBERS || (noAnalyzer && scope == Scope.ALL)) {
      return new Extraction.Sample(dots, WordSample.NONE);
    }
    ToIntFunction<String> inFile =
        mostWords == null && scope == Scope.ALL
            ? path -> dots.dots().getOrDefault(path, List.of()).size()
            : path -> Integer.MAX_VALUE;
    int words = mostWords == null ? Integer.MAX_VALUE : mostWords;
    return new Extraction.Sample(
        dots, WordSample.of(dots, purpose.older(), words, inFile, share, !noAnalyzer, progress));
  }

  private Extraction.Purpose purpose() {

    if (Stream.of(cut, fromTop, older != null).filter(given -> given).count() > 1) {
      throw new ParameterException(
          spec.commandLine(), "give only one of --cut, --from-top and --older");
    }
    return older == null
        ? new Extraction.Purpose(fromTop ? Scenario.FROM_TOP : Scenario.FINISHED, Optional.empty())
        : new Extraction.Purpose(Scenario.EDITED, Optional.of(new OlderVersions(older)));
  }

  private static Path defaultOut() {
    String cache = System.getenv("XDG_CACHE_HOME");
    return (cache == null || cache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(cache))
        .resolve("dotrank/examples");
  }

  static final class ScopeConverter implements ITypeConverter<Scope> {
    @Override
    public Scope convert(String text) {
      if (!text.matches("all|members|names")) {
        throw new TypeConversionException("'" + text + "' is not all, members or names");
      }
      return Scope.valueOf(text.toUpperCase(Locale.ROOT));
    }
  }

  static final class ShareConverter implements ITypeConverter<FileShare> {
    @Override
    public FileShare convert(String text) {
      if (!text.matches("\\d{1,3}:\\d{1,3}")) {
        throw new TypeConversionException("'" + text + "' is not FROM:TO, such as 0:80");
      }
      String[] ends = text.split(":", -1);
      return new FileShare(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
    }
  }
}
