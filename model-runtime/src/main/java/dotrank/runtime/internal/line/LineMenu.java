package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Pieces;
import java.util.List;
import java.util.Optional;

/**
 * A menu for a word of a line.
 *
 * @param start where in the line its words start
 */
record LineMenu(int start, List<MenuWord> words) {
  static final LineMenu NONE = new LineMenu(0, List.of());

  /** What is left for a word that the menu lacks, at the least. */
  private static final double LEAST_LEFT = 0.002;

  /** The next piece of each word that the draft has followed so far, with its probability then. */
  List<MenuWord> piecesAfter(Draft draft) {
    if (words.isEmpty() || start > draft.line.length() - draft.letters.length()) {
      return List.of();
    }
    int from = draft.line.length() - draft.letters.length() - start;
    String since = draft.line.substring(start);
    boolean afterWord = from > 0 && draft.letters.isEmpty();
    List<MenuWord> fitting =
        words.stream()
            .filter(
                word ->
                    afterWord ? Ending.isRight(since, word.text()) : word.text().startsWith(since))
            .toList();
    // Within a word that is taken, nothing is left for another.
    double total =
        sumOf(fitting) + (from > 0 ? LEAST_LEFT : Math.max(LEAST_LEFT, 1 - sumOf(words)));
    return fitting.stream()
        .filter(word -> word.text().length() > from)
        .map(
            word ->
                new MenuWord(
                    firstPiece(word.text(), from), word.probability() / total, word.listed()))
        .filter(word -> !word.text().startsWith(" ") && word.text().startsWith(draft.letters))
        .toList();
  }

  /** Where the draft's next word would start, with the space that usually comes before it. */
  static Optional<Draft> beforeWord(Draft draft) {
    if (!draft.letters.isEmpty()) {
      return Optional.of(draft).filter(any -> !Character.isDigit(draft.letters.charAt(0)));
    }
    char last = draft.pieceBack(1).charAt(0);
    if (draft.open.inString()) {
      return Optional.of(draft).filter(any -> !draft.spaced && last == draft.open.innermost());
    }
    if (draft.spaced) {
      return Optional.of(draft);
    }
    if ((draft.flagsBack(1) & Pieces.VARIES) != 0
        || ")]}\"'".indexOf(last) >= 0
        || (last == ':' && draft.open.depth() == 0)) {
      return Optional.empty();
    }
    boolean afterOperator =
        "([{.@\n".indexOf(last) < 0
            && ((draft.flagsBack(1) & Pieces.SPACED) != 0
                || (last == '='
                    && (draft.flagsBack(2) & (Pieces.SPACED | Pieces.WORD)) == Pieces.SPACED));
    boolean takesSpace =
        afterOperator || last == ',' || last == ':' || Pieces.isWordCharacter(last);
    return Optional.of(takesSpace ? draft.withText(" ") : draft);
  }

  private static String firstPiece(String text, int from) {
    return text.substring(from, Pieces.endOfPiece(text, from));
  }

  private static double sumOf(List<MenuWord> words) {
    return words.stream().mapToDouble(MenuWord::probability).sum();
  }
}
