package dotrank.server.eval.keys;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.dataset.AddedLine;
import dotrank.server.completion.RankedList;
import dotrank.server.items.ItemLabel;
import dotrank.server.replay.WordTypist;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The keys that each part of one line takes. A menu opens at a dot, at an opening quote and at each
 * of a word's first letters. The typist takes its first item, for one key, as soon as that is the
 * word.
 *
 * @param menus those of the model and of any second one, by how much of the line is typed
 */
public record LineKeys(
    Map<AddedLine.Part, LineKeys.Keys> parts, List<Map<Integer, LineTypist.OpenMenu>> menus) {
  private static final int LETTERS_WITH_A_MENU = 4;

  /**
   * Keys with no menu, behind dotrank, and with the analyzer alone.
   *
   * @param held how many of the words any of dotrank's menus held
   * @param lost how many of those a further letter took out of the menu again
   * @param opened how many menus away from a dot had only items of dotrank's own
   * @param openedWell how many of those held the word
   */
  public record Keys(
      int inFull,
      int dotrank,
      int analyzer,
      int words,
      int held,
      int lost,
      int opened,
      int openedWell) {
    public static final Keys NONE = typedInFull(0);

    static Keys typedInFull(int keys) {
      return new Keys(keys, keys, keys, 0, 0, 0, 0, 0);
    }

    public Keys plus(Keys more) {
      return new Keys(
          inFull + more.inFull,
          dotrank + more.dotrank,
          analyzer + more.analyzer,
          words + more.words,
          held + more.held,
          lost + more.lost,
          opened + more.opened,
          openedWell + more.openedWell);
    }
  }

  /** {@code typists} gives one for the model, and one for any second model. */
  public static <X extends Exception> LineKeys of(
      AddedLine line, Function<AddedLine.Word, List<WordTypist<X>>> typists) throws X {
    Map<AddedLine.Part, Keys> parts = new EnumMap<>(AddedLine.Part.class);
    List<Map<Integer, LineTypist.OpenMenu>> menus = List.of(new HashMap<>(), new HashMap<>());
    int rest = line.keys();
    for (List<AddedLine.Word> words : List.of(line.words(), line.otherQuotes())) {
      for (AddedLine.Word word : words) {
        parts.merge(
            word.part(),
            type(word, word.offset() - line.offset(), typists.apply(word), menus),
            Keys::plus);
        rest -= word.keys();
      }
    }
    parts.put(AddedLine.Part.PUNCTUATION, Keys.typedInFull(rest));
    return new LineKeys(parts, menus);
  }

  public Keys total() {
    return parts.values().stream().reduce(Keys.NONE, Keys::plus);
  }

  private static <X extends Exception> Keys type(
      AddedLine.Word word,
      int start,
      List<WordTypist<X>> typists,
      List<Map<Integer, LineTypist.OpenMenu>> menus)
      throws X {
    String name = word.name();
    String wanted = ItemLabel.of(name, word.part() == AddedLine.Part.KEYWORD_ARGUMENTS, "");
    int opensAt = word.afterTrigger() ? 0 : 1;
    int last = Math.min(LETTERS_WITH_A_MENU, name.codePointCount(0, name.length()));
    int behind = word.keys();
    int against = word.keys();
    int alone = word.keys();
    boolean held = false;
    boolean lost = false;
    int opened = 0;
    int openedWell = 0;
    for (int count = opensAt;
        count <= last && (count + 1 < Math.max(behind, Math.max(against, alone)) || !held);
        count++) {
      String letters = name.substring(0, name.offsetByCodePoints(0, count));
      WordTypist.Shown shown = typists.get(0).typeUpTo(letters, opensAt);
      List<String> offered = fitting(shown.offered(), letters);
      List<String> menu = fitting(shown.menu(), letters);
      boolean holds = menu.contains(wanted);
      // After the word is accepted, only the other orders are still being typed.
      if (count < behind || count == 0) {
        lost |= held && !holds;
        if (offered.isEmpty() && !menu.isEmpty() && word.part() != AddedLine.Part.MEMBERS) {
          opened++;
          openedWell += holds ? 1 : 0;
        }
      }
      held |= holds;
      behind = isFirst(wanted, menu) ? Math.min(behind, count + 1) : behind;
      alone = isFirst(wanted, offered) ? Math.min(alone, count + 1) : alone;
      WordTypist.Shown second =
          typists.size() > 1 ? typists.get(1).typeUpTo(letters, opensAt) : shown;
      against =
          isFirst(wanted, fitting(second.menu(), letters)) ? Math.min(against, count + 1) : against;
      menus.get(0).put(start + letters.length(), opened(shown, letters, wanted, start));
      menus.get(1).put(start + letters.length(), opened(second, letters, wanted, start));
    }
    int words = name.isEmpty() ? 0 : 1;
    return new Keys(
        word.keys(), behind, alone, words, held ? 1 : 0, lost ? 1 : 0, opened, openedWell);
  }

  private static LineTypist.OpenMenu opened(
      WordTypist.Shown shown, String letters, String wanted, int start) {
    List<String> menu = fitting(shown.menu(), letters);
    if (menu.isEmpty()) {
      return LineTypist.OpenMenu.NONE;
    }
    String first = menu.get(0).split(" ", -1)[0];
    return new LineTypist.OpenMenu(
        shown.ranked().map(RankedList::suggestions).orElse(List.of()),
        first.substring(Math.min(first.length(), letters.length())),
        isFirst(wanted, menu) ? start + wanted.length() : -1);
  }

  private static boolean isFirst(String wanted, List<String> menu) {
    return !menu.isEmpty() && menu.get(0).equals(wanted);
  }

  /** The labels that an editor shows: it hides what does not start with the letters. */
  private static List<String> fitting(List<AnalyzerItem> items, String letters) {
    return items.stream()
        .map(LineKeys::insertedBy)
        .filter(label -> label.regionMatches(true, 0, letters, 0, letters.length()))
        .toList();
  }

  /** Some analyzers put a dictionary's key in quotes, which the editor already has. */
  private static String insertedBy(AnalyzerItem item) {
    String label = ItemLabel.of(item);
    return label.length() > 2 && "'\"".indexOf(label.charAt(0)) >= 0
        ? label.substring(1, label.length() - 1)
        : label;
  }
}
