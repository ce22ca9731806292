package dotrank.runtime.dataset.encode;

import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.member.guess.UsualMembers;
import dotrank.runtime.internal.parser.ParsedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

  private interface Recorders {
    Recorder of(UsageTable usage, boolean cut, boolean measuring, ArrayWriter out);
  }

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
   * @param usual the common members of each receiver
   * @param table a model's {@code usage.bin}, or empty
   * @param merged whether the model scores guesses beside the analyzer's items
   */
  public static ExampleEncoder ofMembers(
      Map<String, List<String>> usual, byte[] table, boolean merged) {
    UsualMembers members = receiver -> usual.getOrDefault(receiver, List.of());
    return new ExampleEncoder(
        table,
        UsageCounter.ofMembers(),
        (usage, cut, measuring, out) ->
            new DotRecorder(new Priors(members, usage, merged), cut, cut || measuring, out));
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
    UsageTable seen =
        use == Use.TRAINING_ON_COUNTED
            ? usage.without(
                counter.count(contents, path -> Objects.requireNonNull(files.get(path)).parsed()))
            : usage;
    try (ArrayWriter out = new ArrayWriter(target)) {
      Recorder recorder = recorders.of(seen, contents.cut(), use == Use.MEASURING, out);
      new ProjectReplay(recorder, files.values()).type(contents.scenario());
      recorder.finish();
    }
  }
}
