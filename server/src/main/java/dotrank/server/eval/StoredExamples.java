package dotrank.server.eval;

import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.LabelledDot;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.WordLabels;
import dotrank.server.batch.EvalException;
import dotrank.server.completion.Offer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The labelled words of stored examples, each with the one list that was recorded for it. */
record StoredExamples(
    Path root, String analyzer, List<ExampleFile> files, Map<String, List<ChosenWord>> words)
    implements ReplaySource {

  /** With a sample of at most so many of each kind. */
  static StoredExamples read(ExampleFolder examples, List<WordKind> kinds, int most)
      throws IOException {
    ExampleFolder.Contents contents = examples.completeContents();
    if (kinds.contains(WordKind.MEMBERS) && !contents.cut()) {
      throw new EvalException(
          "the analyzer saw whole files for the examples in %s, which would flatter the results; extract them with --cut"
              .formatted(examples.folder()));
    }
    List<ExampleFile> files = new ArrayList<>();
    Map<String, List<ChosenWord>> all = new LinkedHashMap<>();
    for (String path : contents.files()) {
      ExampleFile file = examples.read(path);
      files.add(file);
      all.put(file.path(), labelledIn(file, kinds));
    }
    Map<String, List<ChosenWord>> chosen = ChosenWord.uniform(all, kinds, most);
    if (chosen.isEmpty()) {
      throw new EvalException(
          "the examples in %s hold no %s; name the project's own folder, or extract them again"
              .formatted(examples.folder(), WordKind.describe(kinds)));
    }
    return new StoredExamples(examples.folder(), contents.analyzer(), files, chosen);
  }

  private static List<ChosenWord> labelledIn(ExampleFile file, List<WordKind> kinds) {
    List<ChosenWord> labelled = new ArrayList<>();
    file.offsets().forEach(offset -> labelled.add(new ChosenWord(WordKind.MEMBERS, offset)));
    Map<Integer, ReplayedWord> words = ReplayCase.wordsByOffset(file.text());
    for (WordLabels.Question asked : file.words().questions()) {
      ReplayedWord word = words.get(asked.at());
      kinds.stream()
          .filter(kind -> word != null && kind.includes(word))
          .filter(kind -> asked.unimported() == (kind == WordKind.AUTO_IMPORTS))
          .forEach(kind -> labelled.add(new ChosenWord(kind, asked.at())));
    }
    return labelled;
  }

  @Override
  public int size() {
    return ChosenWord.count(words);
  }

  @Override
  public void replay(Scoring scoring) throws InterruptedException {
    try (ReplayedProject project = new ReplayedProject(root)) {
      if (scoring.readsProject()) {
        scoring.waitFor("indexing");
        project.hold(files);
      }
      for (ExampleFile file : files) {
        if (words.containsKey(file.path())) {
          replay(file, words.get(file.path()), scoring, project);
        }
      }
    }
  }

  private static void replay(
      ExampleFile file, List<ChosenWord> chosen, Scoring scoring, ReplayedProject project)
      throws InterruptedException {
    for (LabelledDot each : file.replay()) {
      if (chosen.contains(new ChosenWord(WordKind.MEMBERS, each.dot().offset()))) {
        var typed =
            ReplayCase.inFinishedFile(file.path(), WordKind.MEMBERS, ReplayedWord.of(each.dot()));
        // Only the list at the dot is known, so it serves the later letters too.
        scoring.score(
            List.of(typed), (text, offset, atDot) -> new Offer(each.offered(), true), project);
      }
    }
    Map<Integer, ReplayedWord> all = ReplayCase.wordsByOffset(file.text());
    for (WordLabels.Label label : file.words().labels()) {
      for (ChosenWord each : chosen) {
        ReplayedWord word = all.get(each.offset());
        if (word != null && each.offset() == label.word().at()) {
          scoring.scoreOnly(
              label.word().letters(),
              ReplayCase.inFinishedFile(file.path(), each.kind(), word),
              file.words().offeredAt(label),
              project);
        }
      }
    }
  }
}
