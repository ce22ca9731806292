package dotrank.runtime.dataset;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.dataset.ProjectReplay.File;
import dotrank.runtime.dataset.WordEncoder.Unfinished;
import dotrank.runtime.dataset.WordLabels.Label;
import dotrank.runtime.internal.context.NameRole;
import dotrank.runtime.internal.context.NameUse;
import dotrank.runtime.internal.context.ParsedFile;
import dotrank.runtime.internal.index.IndexedPath;
import dotrank.runtime.internal.index.ProjectIndex;
import dotrank.runtime.internal.index.ProjectView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Types the labelled words of a project's files, and decides how much of it each of them sees. */
final class WordReplay {
  private record Typed(ReplayedWord word, Unfinished text) {}

  private final WordEncoder.Shared shared;
  private final List<File> files;
  private final ProjectIndex index = new ProjectIndex();
  private final IntHashSet newToProject = new IntHashSet();

  WordReplay(WordEncoder.Shared shared, List<File> files) {
    this.shared = shared;
    this.files = new ArrayList<>(files);
  }

  void asScripts() throws IOException {
    for (File file : files) {
      encode(file, cutAway(file, /* wholeRest= */ true));
    }
  }

  /** Each word without the rest of its function, in the finished project. */
  void asFinished() throws IOException {
    files.forEach(file -> put(file, file.parsed()));
    for (File file : files) {
      encode(file, cutAway(file, /* wholeRest= */ false));
    }
  }

  /** From the older version to the newer, a file at a time. */
  void asEdited() throws IOException {
    files.sort(Comparator.comparing(File::path, FileEdit.FILE_ORDER));
    files.forEach(file -> definitionsIn(file.parsed()).forEach(newToProject::add));
    for (File file : files) {
      String before = file.example().before();
      if (!file.example().textBefore().isEmpty()) {
        ParsedFile older = before == null ? file.parsed() : ParsedFile.of(before);
        globalsIn(older).forEach(use -> newToProject.remove(use.hash()));
        put(file, older);
      }
    }
    for (File file : files) {
      encode(file, added(file));
      if (file.example().before() != null) {
        definitionsIn(file.parsed()).forEach(newToProject::remove);
        put(file, file.parsed());
      }
    }
  }

  private static Map<Integer, Typed> cutAway(File file, boolean wholeRest) {
    Map<Integer, Typed> words = new HashMap<>();
    String text = file.example().text();
    List<Integer> asked = offsetsIn(file);
    for (ReplayedWord word :
        asked.isEmpty() ? List.<ReplayedWord>of() : ReplayedWord.namesIn(text, file.parsed())) {
      if (asked.contains(word.offset())) {
        int end = wholeRest ? text.length() : word.cut.end();
        var rest = new Unfinished(file.parsed(), end, word.cut.closersBefore(Integer.MAX_VALUE));
        words.put(word.offset(), new Typed(word, rest));
      }
    }
    return words;
  }

  private static Map<Integer, Typed> added(File file) {
    List<Integer> asked = offsetsIn(file);
    if (asked.isEmpty() || file.example().textBefore().isEmpty()) {
      return cutAway(file, /* wholeRest= */ true);
    }
    Map<Integer, Typed> words = new HashMap<>();
    FileEdit edit = FileEdit.between(file.example().textBefore(), file.example().text());
    for (List<AddedWord> hunk : edit.wordsOfEachHunk()) {
      for (AddedWord added : hunk) {
        TextCut cut = added.word().cut;
        if (asked.contains(cut.offset())) {
          int end = added.hunk.end;
          var rest = new Unfinished(added.hunk.finished(cut.parsed()), end, cut.closersBefore(end));
          words.put(cut.offset(), new Typed(added.word(), rest));
        }
      }
    }
    return words;
  }

  private static List<Integer> offsetsIn(File file) {
    return file.example().words().questions().stream().map(WordLabels.Question::at).toList();
  }

  private void encode(File file, Map<Integer, Typed> words) throws IOException {
    if (words.isEmpty()) {
      return;
    }
    ProjectView view = ProjectView.from(Path.of(file.path()), index);
    var encoder = new WordEncoder(shared, view, file, newToProject);
    for (Label label : file.example().words().labels()) {
      Typed typed = words.get(label.word().at());
      if (typed != null) {
        encoder.encode(typed.word, label, typed.text);
      }
    }
  }

  private void put(File file, ParsedFile parsed) {
    index.put(IndexedPath.of(Path.of(file.path())), parsed);
  }

  private static List<NameUse> globalsIn(ParsedFile file) {
    return file.chunks().stream().flatMap(chunk -> chunk.names().globals().stream()).toList();
  }

  private static IntStream definitionsIn(ParsedFile file) {
    return globalsIn(file).stream()
        .filter(use -> use.role() != NameRole.IMPORTED)
        .mapToInt(NameUse::hash);
  }
}
