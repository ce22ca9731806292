package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.lm.LineModel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One place where a suggestion could end: after some of its steps, and perhaps after a space. */
public final class Ending {
  /** What the network for whole suggestions may read. */
  public static final GateSignals<Ending> SIGNALS = declare();

  /** A shorter suggestion saves too little for the glance that it takes. */
  private static final int FEWEST_CHARACTERS = 3;

  /** The space after a sign or keyword is included if it is at least this likely. */
  private static final double LIKELY_SPACE = 0.9;

  /** Signs that may begin a longer operator, or that open a menu when the user types them. */
  private static final String UNFINISHED = ".@\\!-*/<>|&~%+^";

  private final List<LineStep> steps;
  private final @Nullable LineStep next;
  private final Draft draft;
  private final String text;
  private final int replaced;

  private Ending(
      List<LineStep> steps, @Nullable LineStep next, Draft draft, String text, int replaced) {
    this.steps = steps;
    this.next = next;
    this.draft = draft;
    this.text = text;
    this.replaced = replaced;
  }

  /** Those that fit the cursor's brackets, the shortest first. */
  static List<Ending> of(List<LineStep> steps) {
    List<Ending> endings = new ArrayList<>();
    for (int count = 1; count <= steps.size() && !steps.get(count - 1).endsLine(); count++) {
      LineStep last = steps.get(count - 1);
      LineStep next = count < steps.size() ? steps.get(count) : null;
      Draft draft = next == null ? last.before().withPiece(last.text()) : next.before();
      boolean spaced = next != null && next.spaceShare() >= LIKELY_SPACE;
      String text = draft.added() + (spaced ? " " : "");
      OptionalInt replaced = draft.cursor.replacedBy(text);
      if (text.length() >= FEWEST_CHARACTERS
          && replaced.isPresent()
          && (spaced || isFinished(text, next))) {
        endings.add(new Ending(steps.subList(0, count), next, draft, text, replaced.getAsInt()));
      }
    }
    return endings;
  }

  public String text() {
    return text;
  }

  /** How many of the characters after the cursor it takes the place of. */
  public int replaced() {
    return replaced;
  }

  /** Whether the line goes on with all of it, and not in the middle of a word. */
  public static boolean isRight(String suggested, String rest) {
    int end = suggested.length();
    return rest.startsWith(suggested)
        && (end == rest.length()
            || !Pieces.isWordCharacter(rest.charAt(end))
            || !Pieces.isWordCharacter(rest.charAt(end - 1)));
  }

  private static boolean isFinished(String text, @Nullable LineStep next) {
    boolean goesOn =
        next != null
            && (next.text().equals("=")
                || (text.matches(".*\\b[fFrRbB]") && next.text().matches("[\"']")));
    return UNFINISHED.indexOf(text.charAt(text.length() - 1)) < 0 && !goesOn;
  }

  private static GateSignals<Ending> declare() {
    var all = new GateSignals<Ending>();
    all.add(
        "product",
        e ->
            LineModel.logit(
                e.steps.stream().mapToDouble(LineStep::probability).reduce(1, (a, b) -> a * b)));
    all.add(
        "least",
        e -> LineModel.logit(e.steps.stream().mapToDouble(LineStep::probability).min().orElse(1)));
    all.add("first", e -> LineModel.logit(e.steps.get(0).probability()));
    all.add("last", e -> LineModel.logit(e.steps.get(e.steps.size() - 1).probability()));
    all.add("next", e -> e.next == null ? 0 : e.next.probability());
    all.add(
        "space", e -> e.next != null && e.text.endsWith(" ") ? 10 * (1 - e.next.spaceShare()) : 0);
    all.flag("spaced", e -> e.text.endsWith(" "));
    all.flag("ends_line", e -> e.next != null && e.next.endsLine());
    all.count("pieces", e -> e.steps.size());
    all.count("words", e -> e.steps.stream().filter(LineStep::isWord).count());
    all.count(
        "words_in_strings",
        e ->
            e.steps.stream()
                .filter(step -> step.isWord() && step.before().open.inString())
                .count());
    all.count(
        "unrepeated", e -> e.steps.stream().filter(step -> !step.support().repeated()).count());
    all.count(
        "fewest_agreeing",
        e -> e.steps.stream().mapToInt(step -> step.support().agreeing()).min().orElse(0));
    all.count(
        "most_dissenting",
        e -> e.steps.stream().mapToInt(step -> step.support().dissenting()).max().orElse(0));
    all.add(
        "least_agreement",
        e ->
            e.steps.stream()
                .map(LineStep::support)
                .mapToDouble(it -> 3 * it.agreeing() / (it.agreeing() + it.dissenting() + 1.0))
                .min()
                .orElse(0));
    all.count("characters", e -> e.text.length());
    all.count("typed", e -> e.draft.cursor.typed.length());
    all.count("letters", e -> e.steps.get(0).before().letters.length());
    all.kind(e -> PieceKinds.back(e.steps.get(0).before(), 1));
    all.kind(e -> PieceKinds.back(e.draft, 1));
    return all;
  }
}
