package dotrank.server.eval;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.AddedLine;
import dotrank.server.items.ItemLabel;
import dotrank.server.replay.WordTypist;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The keys that each part of one line takes. A menu opens at a dot, at an opening quote and at each
 * of a word's first letters. The typist takes its first item, for one key, as soon as that is the
 * word.
 */
record LineKeys(Map<AddedLine.Part, LineKeys.Keys> parts) {
  private static final int LETTERS_WITH_A_MENU = 4;

  /**
   * Keys with no menu, behind dotrank, and with the analyzer alone.
   *
   * @param held how many of the words any of dotrank's menus held
   */
  record Keys(int inFull, int dotrank, int analyzer, int words, int held) {
    static final Keys NONE = new Keys(0, 0, 0, 0, 0);

    Keys plus(Keys more) {
      return new Keys(
          inFull + more.inFull,
          dotrank + more.dotrank,
          analyzer + more.analyzer,
          words + more.words,
          held + more.held);
    }
  }

  static <X extends Exception> LineKeys of(
      AddedLine line, Function<AddedLine.Word, WordTypist<X>> typists) throws X {
    Map<AddedLine.Part, Keys> parts = new EnumMap<>(AddedLine.Part.class);
    int rest = line.keys();
    for (AddedLine.Word word : line.words()) {
      parts.merge(word.part(), type(word, typists.apply(word)), Keys::plus);
      rest -= word.keys();
    }
    parts.put(AddedLine.Part.PUNCTUATION, new Keys(rest, rest, rest, 0, 0));
    return new LineKeys(parts);
  }

  Keys total() {
    return parts.values().stream().reduce(Keys.NONE, Keys::plus);
  }

  private static <X extends Exception> Keys type(AddedLine.Word word, WordTypist<X> typist)
      throws X {
    String name = word.name();
    int opensAt = word.afterTrigger() ? 0 : 1;
    int last = Math.min(LETTERS_WITH_A_MENU, name.codePointCount(0, name.length()));
    int behind = word.keys();
    int alone = word.keys();
    boolean held = false;
    for (int count = opensAt;
        count <= last && (count + 1 < Math.max(behind, alone) || !held);
        count++) {
      String letters = name.substring(0, name.offsetByCodePoints(0, count));
      WordTypist.Shown shown = typist.typeUpTo(letters, opensAt);
      List<String> offered = shown.offer().items().stream().map(LineKeys::insertedBy).toList();
      List<String> menu =
          shown
              .ranked()
              .map(
                  ranked ->
                      ranked.suggestions().stream()
                          .map(each -> each.index() < 0 ? each.name() : offered.get(each.index()))
                          .toList())
              .orElse(offered);
      String wanted = ItemLabel.of(name, word.part() == AddedLine.Part.KEYWORD_ARGUMENTS, "");
      held |= menu.contains(wanted);
      behind = isFirst(wanted, menu, letters) ? Math.min(behind, count + 1) : behind;
      alone = isFirst(wanted, offered, letters) ? Math.min(alone, count + 1) : alone;
    }
    return new Keys(word.keys(), behind, alone, 1, held ? 1 : 0);
  }

  /** An editor hides what does not start with the letters. */
  private static boolean isFirst(String wanted, List<String> menu, String letters) {
    return menu.stream()
        .filter(label -> label.regionMatches(true, 0, letters, 0, letters.length()))
        .findFirst()
        .filter(wanted::equals)
        .isPresent();
  }

  /** Some analyzers put a dictionary's key in quotes, which the editor already has. */
  private static String insertedBy(AnalyzerItem item) {
    String label = ItemLabel.of(item);
    return label.length() > 2 && "'\"".indexOf(label.charAt(0)) >= 0
        ? label.substring(1, label.length() - 1)
        : label;
  }
}
