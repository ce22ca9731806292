package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.LabelledDot;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.server.completion.Offer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The dots of a finished project, labelled now or by an earlier extraction. */
final class LabelledProject implements LabellingRun.Store, ReplaySource {
  private final DotSample sample;
  private final String analyzer;
  private final boolean stored;
  private final AnswerCache cache;

  /** Names the text of every file, since any of them may decide an answer. */
  private final String state;

  private final List<ExampleFile> files = new ArrayList<>();

  private LabelledProject(DotSample sample, String analyzer, boolean stored, AnswerCache cache) {
    this.sample = sample;
    this.analyzer = analyzer;
    this.stored = stored;
    this.cache = cache;
    // Labelled files are kept as Gson writes them, so they last as long as an item's fields.
    this.state =
        AnswerCache.key(
            Arrays.toString(AnalyzerItem.class.getRecordComponents()),
            cache.keyOfFiles(sample.root(), sample.dots().keySet()));
  }

  /** For labelling to fill. */
  static LabelledProject empty(DotSample sample, String analyzer, AnswerCache cache) {
    return new LabelledProject(sample, analyzer, false, cache);
  }

  /** Stored examples, with a sample of at most so many of their dots. */
  static LabelledProject read(ExampleFolder examples, int most) throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    if (!contents.cut()) {
      throw new EvalException(
          "the analyzer saw whole files for the examples in %s, which would flatter the results; extract them with --cut"
              .formatted(examples.folder()));
    }
    List<ExampleFile> files = new ArrayList<>();
    Map<String, List<Integer>> dots = new LinkedHashMap<>();
    for (String path : contents.files()) {
      ExampleFile file = examples.read(path);
      files.add(file);
      dots.put(file.path(), file.offsets());
    }
    Map<String, List<Integer>> chosen = DotSample.uniform(dots, most);
    DotSample sample = new DotSample(examples.folder(), true, chosen);
    LabelledProject project =
        new LabelledProject(sample, contents.analyzer(), true, AnswerCache.NONE);
    files.forEach(file -> project.add(file.only(chosen.getOrDefault(file.path(), List.of()))));
    return project;
  }

  @Override
  public boolean holds(String path, String text, List<Integer> offsets, List<Question> words) {
    Optional<ExampleFile> kept = cache.get(key(path, offsets), ExampleFile.class);
    kept.ifPresent(this::add);
    return kept.isPresent();
  }

  @Override
  public void put(ExampleFile file) throws IOException {
    if (!file.dots().isEmpty()) {
      add(file);
      cache.putAsJson(key(file.path(), file.offsets()), file);
    }
  }

  @Override
  public Path root() {
    return sample.root();
  }

  @Override
  public String analyzer() {
    return analyzer;
  }

  @Override
  public int size() {
    return sample.size();
  }

  @Override
  public void replay(Scoring scoring) throws IOException, InterruptedException {
    try (ReplayedProject project = new ReplayedProject(root())) {
      if (scoring.readsProject()) {
        scoring.waitFor("indexing");
        fill(project);
      }
      Map<String, List<Integer>> unanswered = new HashMap<>(sample.dots());
      for (ExampleFile file : labelled()) {
        unanswered.remove(file.path());
        for (LabelledDot each : file.replay()) {
          ReplayCase typed =
              ReplayCase.inFinishedFile(file.path(), WordKind.MEMBERS, ReplayedWord.of(each.dot()));
          // Only the list at the dot is known, so it serves the later letters too.
          scoring.score(
              List.of(typed), (word, letters) -> new Offer(each.offered(), true), project);
        }
      }
      unanswered.values().stream()
          .filter(offsets -> !offsets.isEmpty())
          .forEach(offsets -> scoring.failedOnFile(offsets.size()));
    }
  }

  /** The files that have labelled dots, in path order. */
  synchronized List<ExampleFile> labelled() {
    return files.stream()
        .filter(file -> !file.dots().isEmpty())
        .sorted(Comparator.comparing(ExampleFile::path))
        .toList();
  }

  private synchronized void add(ExampleFile file) {
    files.add(file);
  }

  /** From disk, or with the stored texts. */
  private synchronized void fill(ReplayedProject project) throws InterruptedException {
    if (stored) {
      project.hold(files);
    } else {
      project.readFromDisk(sample.dots().keySet().stream().map(root()::resolve).toList());
    }
  }

  private String key(String path, List<Integer> offsets) {
    return AnswerCache.key(state, path, offsets);
  }
}
