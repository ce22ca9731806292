package dotrank.runtime.dataset.encode;

import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.Scenario;
import dotrank.runtime.dataset.encode.DotRecorder.Purpose;
import dotrank.runtime.internal.corpus.ProjectUsage;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.member.CheapWeights;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Turns projects' examples into arrays for one network, through the code that serves. Thread-safe.
 */
public final class ExampleEncoder {
  /** What the arrays are for. */
  public enum Use {
    /** A sample of each list is kept. Cut examples are for measuring whatever is asked. */
    TRAINING,
    /**
     * The same for a project that the usage table has counted. Its own counts are left out, as they
     * will be for a user's project.
     */
    TRAINING_ON_COUNTED,
    /** Every candidate is kept. */
    MEASURING
  }

  /**
   * What a network of members brings beside its usage table.
   *
   * @param usual the common members of each receiver
   * @param merged whether it scores guesses beside the analyzer's items
   * @param asServed whether it reads the analyzer's order and installed packages' examples
   * @param cheapScore its weights by name, or none for the built-in ones
   */
  public record MemberPriors(
      Map<String, List<String>> usual,
      boolean merged,
      boolean asServed,
      Map<String, Float> cheapScore) {
    /** The JSON that they are read from may lack either. */
    public MemberPriors {
      usual = usual == null ? Map.of() : usual;
      cheapScore = cheapScore == null ? Map.of() : cheapScore;
    }

    Priors with(UsageTable usage) {
      return new Priors(
          receiver -> usual.getOrDefault(receiver, List.of()),
          usage,
          Priors.Training.of(merged, asServed));
    }
  }

  private interface Recorders {
    Recorder of(UsageTable usage, boolean cut, boolean measuring, ArrayWriter out);
  }

  /** A library's scripts are cut into so many parts, each of which sees the counts of the rest. */
  private static final int FOLDS = 4;

  private final UsageTable usage;
  private final UsageCounter counter;
  private final Recorders recorders;

  private ExampleEncoder(byte[] table, UsageCounter counter, Recorders recorders) {
    this.usage = table.length == 0 ? UsageTable.EMPTY : UsageTable.parse(table);
    this.counter = counter;
    this.recorders = recorders;
  }

  /**
   * For the network of members.
   *
   * @param table a model's {@code usage.bin}, or empty
   */
  public static ExampleEncoder ofMembers(MemberPriors priors, byte[] table) {
    CheapWeights weights = CheapWeights.of(priors.cheapScore);
    return new ExampleEncoder(
        table,
        UsageCounter.ofMembers(),
        (usage, cut, measuring, out) ->
            new DotRecorder(priors.with(usage), weights, cut, Purpose.of(cut || measuring), out));
  }

  /** For fitting the cheap score: its terms, for all candidates at some of the dots. */
  public static ExampleEncoder ofCheapTerms(MemberPriors priors, byte[] table) {
    return new ExampleEncoder(
        table,
        UsageCounter.ofMembers(),
        (usage, cut, measuring, out) ->
            new DotRecorder(priors.with(usage), CheapWeights.BUILT_IN, cut, Purpose.FITTING, out));
  }

  /**
   * For the network of all other words.
   *
   * @param table a model's {@code names.bin}, or empty
   * @param guesses whether it scores guesses, and strings and definitions too
   */
  public static ExampleEncoder ofNames(byte[] table, boolean guesses) {
    return new ExampleEncoder(
        table,
        UsageCounter.ofNames(),
        (usage, cut, measuring, out) -> new WordRecorder(usage, guesses, measuring, out));
  }

  public void encode(ExampleFolder examples, Use use, Path target) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    Map<String, ProjectReplay.File> files = new LinkedHashMap<>();
    for (String path : contents.files()) {
      ExampleFile file = examples.read(path);
      files.put(path, new ProjectReplay.File(file, ParsedFile.of(file.text())));
    }
    UsageCounter.ParsedFiles parsed = path -> Objects.requireNonNull(files.get(path)).parsed();
    boolean counted = use == Use.TRAINING_ON_COUNTED;
    ProjectUsage own = counter.count(contents, path -> counted, parsed);
    try (ArrayWriter out = new ArrayWriter(target)) {
      Function<UsageTable, Recorder> seeing =
          table -> recorders.of(table, contents.cut(), use == Use.MEASURING, out);
      Recorder recorder = seeing.apply(counted ? usage.without(own) : usage);
      if (counted && contents.scenario() == Scenario.FROM_TOP && !counter.countsNames()) {
        new ProjectReplay(recorder, withUnknownLibrary(files.values()), contents).type();
        for (int each = 0; each < FOLDS; each++) {
          int fold = each;
          ProjectUsage rest = counter.count(contents, path -> foldOf(path) != fold, parsed);
          var inFold = files.values().stream().filter(file -> foldOf(file.path()) == fold).toList();
          new ProjectReplay(
                  seeing.apply(usage.withOnly(own, rest)), withKnownLibrary(inFold), contents)
              .type();
        }
      } else {
        new ProjectReplay(recorder, files.values(), contents).type();
      }
      recorder.finish();
    }
  }

  /**
   * A user's library may be in the corpus or not, so a tutorial is typed in both ways, and a
   * docstring in one of them.
   */
  private static List<ProjectReplay.File> withUnknownLibrary(Collection<ProjectReplay.File> files) {
    return files.stream().filter(file -> !isReference(file) || isOdd(file)).toList();
  }

  private static List<ProjectReplay.File> withKnownLibrary(Collection<ProjectReplay.File> files) {
    return files.stream().filter(file -> !isReference(file) || !isOdd(file)).toList();
  }

  private static boolean isReference(ProjectReplay.File file) {
    return ReferencePage.at(file.path()).isPresent();
  }

  private static boolean isOdd(ProjectReplay.File file) {
    return Hashes.mix(Hashes.of(file.path()), 1) < 0;
  }

  /** A module's docstrings are so alike that they stay together. */
  private static int foldOf(String path) {
    String group = ReferencePage.at(path).map(ReferencePage::module).orElse(path);
    return Math.floorMod(Hashes.mix(Hashes.of(group), 0) >> Byte.SIZE, FOLDS);
  }
}
