package dotrank.runtime.dataset;

import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.CorpusNames;
import dotrank.runtime.internal.index.ProjectUsage;
import dotrank.runtime.internal.index.UsageTableBuilder;
import dotrank.runtime.internal.syntax.Hashes;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/**
 * Counts how projects use members or names, for one of a model's usage tables. It needs no labels.
 * Thread-safe.
 */
public final class UsageCounter {
  /** A project has one vote however large it is, so more files would add little but time. */
  private static final int FILES_FOR_NAMES = 120;

  private final UsageTableBuilder table = new UsageTableBuilder();
  private final boolean ofNames;

  private UsageCounter(boolean ofNames) {
    this.ofNames = ofNames;
  }

  /** For {@code usage.bin}. */
  public static UsageCounter ofMembers() {
    return new UsageCounter(false);
  }

  /** For {@code names.bin}. */
  public static UsageCounter ofNames() {
    return new UsageCounter(true);
  }

  public void add(ExampleFolder examples) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    ProjectUsage usage = usageFor(contents);
    for (String path : ofNames ? countedForNames(contents) : contents.files()) {
      ParsedFile file = ParsedFile.of(examples.read(path).text());
      if (ofNames) {
        CorpusNames.count(file, usage);
      } else {
        usage.add(file);
      }
    }
    table.add(usage);
  }

  /** What the model's file holds. */
  public byte[] table() {
    return (ofNames ? CorpusNames.tableOf(table) : table.build()).toBytes();
  }

  static List<String> countedForNames(ExampleFolder.Contents contents) {
    return contents.files().stream()
        .sorted(Comparator.comparingInt(path -> Hashes.mix(Hashes.of(path), 0)))
        .limit(FILES_FOR_NAMES)
        .toList();
  }

  static ProjectUsage usageFor(ExampleFolder.Contents contents) {
    return new ProjectUsage(contents.scenario() == Scenario.FROM_TOP);
  }
}
