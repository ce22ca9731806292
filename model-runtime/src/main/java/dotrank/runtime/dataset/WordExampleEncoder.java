package dotrank.runtime.dataset;

import dotrank.runtime.dataset.ExampleEncoder.Use;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.CorpusNames;
import dotrank.runtime.internal.index.ProjectUsage;
import dotrank.runtime.internal.index.UsageTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** As {@link ExampleEncoder}, for the words that are no members. Thread-safe. */
public final class WordExampleEncoder {
  private final UsageTable usage;

  /** {@code usage} is a model's {@code names.bin}, or empty. */
  public WordExampleEncoder(byte[] usage) {
    this.usage = usage.length == 0 ? UsageTable.EMPTY : UsageTable.parse(usage);
  }

  public void encode(ExampleFolder examples, Use use, Path target) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    Set<String> counted = Set.copyOf(UsageCounter.countedForNames(contents));
    ProjectUsage own = UsageCounter.usageFor(contents);
    List<ProjectReplay.File> files = new ArrayList<>();
    for (String path : contents.files()) {
      ExampleFile file = examples.read(path);
      ParsedFile parsed = ParsedFile.of(file.text());
      files.add(new ProjectReplay.File(file, parsed));
      if (use == Use.TRAINING_ON_COUNTED && counted.contains(path)) {
        CorpusNames.count(parsed, own);
      }
    }
    UsageTable seen = use == Use.TRAINING_ON_COUNTED ? usage.without(own) : usage;
    try (ArrayWriter out = new ArrayWriter(target)) {
      var replay = new WordReplay(new WordEncoder.Shared(seen, use == Use.MEASURING, out), files);
      switch (contents.scenario()) {
        case FINISHED -> replay.asFinished();
        case EDITED -> replay.asEdited();
        case FROM_TOP -> replay.asScripts();
      }
      out.finishWords();
    }
  }
}
