package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.server.batch.EvalException;
import dotrank.server.items.ItemLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A word at the moment before its first letter.
 *
 * @param path relative to the project, with forward slashes
 * @param text the whole buffer then, with the cursor at the word's offset
 * @param commit the commit that added it, if a history is replayed
 */
record ReplayCase(
    String path, WordKind kind, ReplayedWord word, String text, @Nullable String commit) {

  static ReplayCase added(String path, WordKind kind, AddedWord added, String commit) {
    return of(path, kind, added.word(), added.textAsTyped(), commit);
  }

  /** With nothing below the cursor. The rest of its line holds only what an editor closes. */
  static ReplayCase fromTop(String path, WordKind kind, ReplayedWord word) {
    String typed = word.textAsTyped();
    return of(path, kind, word, typed.substring(0, typed.indexOf('\n', word.offset()) + 1), null);
  }

  /** Without the rest of its function. Later uses of a missing import would give it away. */
  static ReplayCase inFinishedFile(String path, WordKind kind, ReplayedWord word) {
    return kind == WordKind.AUTO_IMPORTS
        ? fromTop(path, kind, word)
        : of(path, kind, word, word.textAsTyped(), null);
  }

  /** The chosen words of a file on disk, each made a case in one of those ways. */
  static List<ReplayCase> allIn(
      Path file, List<ChosenWord> chosen, BiFunction<WordKind, ReplayedWord, ReplayCase> way)
      throws IOException {
    Map<Integer, ReplayedWord> words = wordsByOffset(Source.read(file).text());
    if (!chosen.stream().map(ChosenWord::offset).allMatch(words::containsKey)) {
      throw new EvalException(file + " has changed during the run; run it again");
    }
    return chosen.stream().map(each -> way.apply(each.kind(), words.get(each.offset()))).toList();
  }

  static Map<Integer, ReplayedWord> wordsByOffset(String text) {
    return ReplayedWord.allIn(text).stream()
        .collect(Collectors.toMap(ReplayedWord::offset, word -> word));
  }

  private static ReplayCase of(
      String path, WordKind kind, ReplayedWord word, String text, @Nullable String commit) {
    String buffer =
        kind == WordKind.AUTO_IMPORTS ? word.missingImport().orElseThrow().removedFrom(text) : text;
    return new ReplayCase(path, kind, word, buffer, commit);
  }

  int offset() {
    return word.offset();
  }

  /** The buffer once these letters are typed. */
  String textAfter(String letters) {
    return text.substring(0, offset()) + letters + text.substring(offset());
  }

  String firstLetters(int letters) {
    return word.name().substring(0, word.name().offsetByCodePoints(0, letters));
  }

  Comparator<String> typedFirst(int letters) {
    return ReplayedWord.typedFirst(firstLetters(letters));
  }

  /** Whether anything is left to complete after so many letters. */
  boolean outlasts(int letters) {
    return word.name().codePointCount(0, word.name().length()) > letters;
  }

  /** The label of the item that writes the word. */
  String wanted() {
    String module =
        kind == WordKind.AUTO_IMPORTS ? word.missingImport().orElseThrow().module() : "";
    return ItemLabel.of(word.name(), kind == WordKind.ARGUMENTS, module);
  }

  /** It equals {@link #wanted} just if the item is right, however its module is spelled. */
  String labelOf(AnalyzerItem item) {
    if (kind == WordKind.MEMBERS) {
      return item.name();
    }
    return kind == WordKind.AUTO_IMPORTS && word.missingImport().orElseThrow().isAddedBy(item)
        ? wanted()
        : ItemLabel.of(item);
  }
}
