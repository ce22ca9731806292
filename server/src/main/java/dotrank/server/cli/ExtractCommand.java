package dotrank.server.cli;

import dotrank.bridge.analyzer.Analyzer;
import dotrank.server.eval.AnalyzerSetup;
import dotrank.server.eval.DotSample;
import dotrank.server.eval.Extraction;
import dotrank.server.eval.FileShare;
import dotrank.server.eval.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code dotrank extract}. */
@Command(
    name = "extract",
    description = {
      "Records training examples: each project's text, and what the analyzer offers at its dots.",
      "Run it again to resume, or to pick up changed files."
    },
    footer = {"%nExample:", "  dotrank extract ~/code/shop ~/code/blog --out examples"})
final class ExtractCommand implements Callable<Integer> {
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
      names = "--cut",
      description =
          "Ask at each dot with the rest of its function removed, as eval does. Far slower;"
              + " eval can replay these examples without the analyzer.")
  private boolean cut;

  @Option(
      names = "--no-analyzer",
      description = "Ask no analyzer, and record empty lists: for training on distractors.")
  private boolean noAnalyzer;

  /** How {@code dotrank-train} holds files out. */
  @Option(names = "--share", hidden = true, converter = ShareConverter.class)
  private FileShare share = FileShare.ALL;

  @Mixin private JobsOption jobs = new JobsOption();
  @Mixin private AnalyzerOptions analyzerOptions = new AnalyzerOptions();

  @Override
  public Integer call() throws InterruptedException {
    Optional<Analyzer> asked =
        noAnalyzer ? Optional.empty() : Optional.of(analyzerOptions.analyzer());
    var setup = new AnalyzerSetup(asked, analyzerOptions.python(), jobs.count);
    Progress progress = new ProgressBar(spec.commandLine().getErr());
    List<DotSample> samples =
        folders.stream()
            .map(folder -> DotSample.of(folder, cut, most, share, progress::warn))
            .toList();
    try {
      for (Extraction done :
          Extraction.run(samples, out == null ? defaultOut() : out, setup, progress)) {
        spec.commandLine()
            .getOut()
            .printf(Locale.ROOT, "%s: %,d dots%n", done.folder(), done.dots());
      }
    } catch (IOException e) {
      throw FileFailure.of(e);
    }
    return 0;
  }

  private static Path defaultOut() {
    String cache = System.getenv("XDG_CACHE_HOME");
    return (cache == null || cache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(cache))
        .resolve("dotrank/examples");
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
