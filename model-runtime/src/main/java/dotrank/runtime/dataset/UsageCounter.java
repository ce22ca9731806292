package dotrank.runtime.dataset;

import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.ProjectUsage;
import dotrank.runtime.internal.index.UsageTableBuilder;
import java.io.IOException;

/** Counts how projects use members, for a model's usage table. It needs no labels. Thread-safe. */
public final class UsageCounter {
  private final UsageTableBuilder table = new UsageTableBuilder();

  /** Counts every file of the project. */
  public void add(ExampleFolder examples) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    ProjectUsage usage = usageFor(contents);
    for (String path : contents.files()) {
      usage.add(ParsedFile.of(examples.read(path).text()));
    }
    table.add(usage);
  }

  /** What a model's {@code usage.bin} holds. */
  public byte[] table() {
    return table.build().toBytes();
  }

  static ProjectUsage usageFor(ExampleFolder.Contents contents) {
    return new ProjectUsage(contents.scenario() == Scenario.FROM_TOP);
  }
}
