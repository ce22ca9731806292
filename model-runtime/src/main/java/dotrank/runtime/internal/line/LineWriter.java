package dotrank.runtime.internal.line;

import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.internal.line.source.Passages;
import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.internal.project.ProjectView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Writes on from one cursor, each time with the likeliest piece. For one thread. */
public final class LineWriter {
  /** It stops once all that it has written is less likely than this. */
  static final double HOPELESS = 0.2;

  private static final int MOST_STEPS = 40;

  /** The network ranks at most so many words of a suggestion, since each takes a millisecond. */
  private static final int MOST_MENUS = 2;

  /** The probability of a piece that the user has chosen in a menu. */
  private static final double CHOSEN = 0.99;

  /** An ending, and the probability that all of it is right. */
  public record Judged(Ending ending, double probability) {}

  /** What is known beside the file. */
  public record Knowledge(ProjectView project, UsageTable corpus, MenuWord.Ranker ranker) {}

  private final LineCursor cursor;
  final List<Passage> passages;
  private final LineScope scope;
  private final Knowledge known;
  final BooleanSupplier cancelled;
  final Draft typed;

  /** By the line up to where each was asked for. */
  private final Map<String, LineMenu> menus = new HashMap<>();

  private LineMenu latest = LineMenu.NONE;

  /** So many characters after the cursor are of an item that the user chose. */
  private int settled;

  /** Once {@code cancelled} holds, its methods throw {@link CancellationException}. */
  public LineWriter(
      LineCursor cursor, Passages sources, Knowledge known, BooleanSupplier cancelled) {
    this.cursor = cursor;
    this.passages = sources.around(cursor.file, cursor.lineStart, cursor.lineEnd, known.project);
    this.scope = new LineScope(cursor);
    this.known = known;
    this.cancelled = cancelled;
    this.typed = Draft.at(cursor, passages);
  }

  /** Takes the menu that the user has for the word at the cursor, whose first letters are typed. */
  public void setMenu(List<MenuWord> words, int letters) {
    if (!words.isEmpty() && letters <= typed.line.length()) {
      menus.put(typed.line, new LineMenu(typed.line.length() - letters, words));
    }
  }

  /**
   * The endings that pass all checks, the shortest first.
   *
   * @param selected what the item that is selected in a menu adds. Each ending goes beyond it
   * @param adviser the language model, if it joins in
   */
  public List<Judged> write(Gate gate, String selected, @Nullable LineAdviser adviser) {
    if (!typed.allows(selected)) {
      return List.of();
    }
    LineMenu menu = menus.getOrDefault(typed.line, LineMenu.NONE);
    boolean isFirst =
        !menu.words().isEmpty()
            && (typed.line.substring(menu.start()) + selected).equals(menu.words().get(0).text());
    settled = isFirst ? 0 : selected.length();
    List<LineStep> steps = steps(gate, typed, selected, true);
    if (adviser != null) {
      steps = adviser.revised(this, gate, selected, steps);
    }
    List<Judged> endings =
        Ending.of(steps).stream()
            .filter(
                ending ->
                    ending.text().startsWith(selected)
                        && ending.text().strip().length() > selected.length())
            .map(ending -> new Judged(ending, gate.probabilityOf(ending)))
            .toList();
    if (endings.stream().allMatch(each -> each.probability < HOPELESS)) {
      return List.of();
    }
    var check = new LineCheck(cursor, steps, scope, passages, known);
    return endings.stream().filter(each -> check.allows(each.ending.text().length())).toList();
  }

  /** For training: the candidates at each of the first pieces of what was really typed. */
  public void follow(String rest, int most, BiConsumer<List<PieceEvidence>, String> learner) {
    Draft draft = typed;
    for (int count = 0; count < most; count++) {
      String piece = nextPiece(draft, rest + "\n");
      learner.accept(candidatesAt(draft), piece);
      if (piece.endsWith("\n") || !draft.allows(piece)) {
        return;
      }
      draft = draft.withPiece(piece);
    }
  }

  /**
   * The steps from a draft on: along a text that starts at the cursor, and beyond it if it {@code
   * goesOn}.
   */
  List<LineStep> steps(Gate gate, Draft from, String given, boolean goesOn) {
    latest = LineMenu.NONE;
    List<LineStep> steps = new ArrayList<>();
    Draft draft = from;
    for (double all = 1; steps.size() < MOST_STEPS; ) {
      boolean isGiven = draft.added().length() < given.length();
      if (!isGiven && (!goesOn || all < HOPELESS)) {
        break;
      }
      LineStep step = stepAt(gate, draft, isGiven ? nextPiece(draft, given) : null);
      if (step == null) {
        break;
      }
      step =
          isGiven && settled > 0 && step.end() <= settled
              ? step.with(CHOSEN, step.spaceShare())
              : step;
      steps.add(step);
      all *= step.probability();
      if (step.endsLine()) {
        break;
      }
      draft = draft.withPiece(step.text());
    }
    return steps;
  }

  /** With the piece that is wanted, or else with the likeliest. Null if there can be none. */
  private @Nullable LineStep stepAt(Gate gate, Draft draft, @Nullable String wanted) {
    List<PieceEvidence> candidates = candidatesAt(draft);
    double[] probabilities = gate.probabilitiesOf(candidates);
    int chosen = -1;
    double spaced = 0;
    double all = 0;
    for (int i = 0; i < probabilities.length; i++) {
      boolean better =
          wanted == null
              ? chosen < 0 || probabilities[i] > probabilities[chosen]
              : candidates.get(i).rest().equals(wanted);
      chosen = better ? i : chosen;
      spaced += candidates.get(i).own.spaced ? probabilities[i] : 0;
      all += probabilities[i];
    }
    double spaceShare = all == 0 ? 0 : spaced / all;
    if (chosen < 0) {
      return wanted == null || !draft.allows(wanted)
          ? null
          : new LineStep(draft, wanted, 0, spaceShare, LineStep.Support.NONE);
    }
    PieceEvidence taken = candidates.get(chosen);
    return new LineStep(draft, taken.rest(), probabilities[chosen], spaceShare, taken.support());
  }

  private List<PieceEvidence> candidatesAt(Draft draft) {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    List<MenuWord> words = latest.piecesAfter(draft);
    boolean spaced = draft.spaced;
    if (words.isEmpty()) {
      boolean hasOwn = draft.equals(typed) && menus.containsKey(draft.line);
      Draft atWord = hasOwn ? draft : LineMenu.beforeWord(draft).orElse(null);
      latest = atWord == null ? LineMenu.NONE : menuAt(atWord);
      words = latest.piecesAfter(atWord == null ? draft : atWord);
      spaced = atWord != null && atWord.spaced;
    }
    var matches = new Matches(draft, passages);
    List<PieceCandidate> candidates = matches.candidates(words, spaced);
    if (draft.pieceBack(1).equals(".") && words.stream().anyMatch(MenuWord::listed)) {
      // The analyzer knows this receiver's members.
      candidates.removeIf(each -> each.inMenu == 0);
    }
    LineMenu menu = latest;
    return candidates.stream()
        .map(each -> new PieceEvidence(draft, each, matches, candidates, menu, scope))
        .toList();
  }

  private LineMenu menuAt(Draft draft) {
    LineMenu menu = menus.get(draft.line);
    if (menu == null && menus.size() < MOST_MENUS) {
      String added = draft.added();
      List<MenuWord> words =
          known.ranker.at(cursor.fileAfter(added), cursor.offset + added.length());
      menu = new LineMenu(draft.line.length() - draft.letters.length(), words);
      menus.put(draft.line, menu);
    }
    return menu == null ? LineMenu.NONE : menu;
  }

  /** What is left of the draft's next piece in a text that starts at the cursor. */
  private static String nextPiece(Draft draft, String text) {
    int start = draft.added().length();
    boolean endsWord = !draft.letters.isEmpty() && !Pieces.isWordCharacter(text.charAt(start));
    return endsWord ? "" : text.substring(start, Pieces.endOfPiece(text, start));
  }
}
