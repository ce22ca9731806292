package dotrank.runtime.dataset;

import dotrank.runtime.internal.candidates.NameCache;
import dotrank.runtime.internal.candidates.Priors;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.ProjectUsage;
import dotrank.runtime.internal.index.UsageTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Turns projects' examples into arrays for one model, through the code that serves. Thread-safe.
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

  private final Priors priors;

  private ExampleEncoder(Priors priors) {
    this.priors = priors;
  }

  /** For a model that guesses only where the analyzer offers nothing, from these common members. */
  public static ExampleEncoder forFormat1(Map<String, List<String>> usual) {
    return new ExampleEncoder(
        Priors.ofFormat1(receiver -> usual.getOrDefault(receiver, List.of())));
  }

  /** For a model that scores guesses beside the analyzer's items. Its usage table may be empty. */
  public static ExampleEncoder merging(Map<String, List<String>> usual, byte[] usage) {
    return new ExampleEncoder(
        new Priors(
            receiver -> usual.getOrDefault(receiver, List.of()),
            usage.length == 0 ? UsageTable.EMPTY : UsageTable.parse(usage),
            true));
  }

  public void encode(ExampleFolder examples, Use use, Path target) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    List<ProjectReplay.File> files = new ArrayList<>();
    for (String path : contents.files()) {
      ExampleFile file = examples.read(path);
      files.add(new ProjectReplay.File(file, ParsedFile.of(file.text())));
    }
    Priors seen = priors;
    if (use == Use.TRAINING_ON_COUNTED) {
      ProjectUsage own = UsageCounter.usageFor(contents);
      files.forEach(file -> own.add(file.parsed()));
      seen = new Priors(priors.usual(), priors.usage().without(own), priors.merged());
    }
    try (ArrayWriter out = new ArrayWriter(target)) {
      boolean measuring = contents.cut() || use == Use.MEASURING;
      var replay =
          new ProjectReplay(new DotEncoder.Shared(seen, measuring, out, new NameCache()), files);
      if (contents.cut()) {
        replay.asCut();
      } else {
        switch (contents.scenario()) {
          case FINISHED -> replay.asFinished();
          case EDITED -> replay.asEdited();
          case FROM_TOP -> replay.asScripts();
        }
      }
      out.finish();
    }
  }
}
