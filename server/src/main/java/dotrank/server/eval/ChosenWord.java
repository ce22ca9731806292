package dotrank.server.eval;

import dotrank.runtime.Source;
import dotrank.runtime.dataset.AddedLine;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.server.batch.DotSample;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A word of a file that is to be replayed. A name can be chosen as an auto-import too. */
record ChosenWord(WordKind kind, int offset) {
  /** At most so many words of each kind from a project's files, by path. */
  static Map<String, List<ChosenWord>> inFolder(
      Path folder, List<WordKind> kinds, int most, Progress progress) {
    Path root = DotSample.rootOf(folder);
    Map<String, List<ChosenWord>> all = new LinkedHashMap<>();
    for (String path : DotSample.filesIn(root, progress)) {
      try {
        all.put(path, allIn(Source.read(root.resolve(path)).text(), kinds));
      } catch (IOException e) {
        progress.warn("skipping " + root.resolve(path) + ": " + e.getMessage());
      }
    }
    Map<String, List<ChosenWord>> chosen = uniform(all, kinds, most);
    if (chosen.isEmpty()) {
      throw new EvalException(
          "found no %s in %s; name a folder with Python files that git does not ignore"
              .formatted(WordKind.describe(kinds), folder));
    }
    return chosen;
  }

  /**
   * So many of each kind, in the order of the text. A kind's sample does not depend on the other
   * kinds, and a smaller one is part of a larger, so that kept answers serve both.
   */
  static Map<String, List<ChosenWord>> uniform(
      Map<String, List<ChosenWord>> all, List<WordKind> kinds, int most) {
    Map<String, List<ChosenWord>> chosen = new TreeMap<>();
    for (WordKind kind : kinds) {
      Map<String, List<Integer>> offsets = new LinkedHashMap<>();
      all.forEach((file, words) -> offsets.put(file, offsetsOf(kind, words)));
      DotSample.uniform(offsets, most)
          .forEach(
              (file, some) ->
                  chosen
                      .computeIfAbsent(file, key -> new ArrayList<>())
                      .addAll(some.stream().map(at -> new ChosenWord(kind, at)).toList()));
    }
    chosen.values().forEach(words -> words.sort(Comparator.comparingInt(ChosenWord::offset)));
    return chosen;
  }

  private static List<ChosenWord> allIn(String text, List<WordKind> kinds) {
    if (kinds.contains(WordKind.LINES)) {
      return FileEdit.between("", text).lines().stream()
          .map(line -> new ChosenWord(WordKind.LINES, line.offset()))
          .toList();
    }
    List<ChosenWord> words = new ArrayList<>();
    for (ReplayedWord word : ReplayedWord.allIn(text)) {
      kinds.stream()
          .filter(kind -> kind.includes(word))
          .forEach(kind -> words.add(new ChosenWord(kind, word.offset())));
    }
    return words;
  }

  /** The edit's lines that are among these. */
  static List<AddedLine> linesOf(FileEdit edit, List<ChosenWord> chosen) {
    return edit.lines().stream()
        .filter(line -> chosen.contains(new ChosenWord(WordKind.LINES, line.offset())))
        .toList();
  }

  static int count(Map<String, List<ChosenWord>> byFile) {
    return byFile.values().stream().mapToInt(List::size).sum();
  }

  private static List<Integer> offsetsOf(WordKind kind, List<ChosenWord> words) {
    return words.stream().filter(word -> word.kind == kind).map(ChosenWord::offset).toList();
  }
}
