package dotrank.runtime.internal.line;

import dotrank.runtime.lm.Continuation;
import dotrank.runtime.lm.LineModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Has the language model write a line, with the repetition's pieces as its draft, and weighs each
 * piece by both. For one thread.
 */
public final class LineAdviser {
  /** A line that the repetition ends with this probability is not worth the wait. */
  private static final double SURE = 0.9;

  /** It is not asked in the middle of a word that is longer than this and that nothing repeats. */
  private static final int MOST_LETTERS = 4;

  private final LineModel model;
  private final LinePrompt prompt = new LinePrompt();

  public LineAdviser(LineModel model) {
    this.model = model;
  }

  /** Has the model read up to the cursor, so that a suggestion need not wait for that. */
  public void readAhead(LineWriter writer) {
    model.readAhead(prompt.at(writer.typed, writer.passages), writer.cancelled);
  }

  /** The writer's {@code own} steps stay if the model is not worth asking, or too late. */
  List<LineStep> revised(LineWriter writer, Gate gate, String selected, List<LineStep> own) {
    Draft typed = writer.typed;
    boolean isSure =
        !own.isEmpty()
            && own.get(own.size() - 1).endsLine()
            && own.stream().mapToDouble(LineStep::probability).reduce(1, (a, b) -> a * b) >= SURE;
    if (isSure || (own.isEmpty() && typed.letters.length() > MOST_LETTERS)) {
      return own;
    }
    String text = prompt.at(typed, writer.passages) + selected;
    Continuation written =
        model
            .continuation(
                text,
                soFar ->
                    draftOf(
                        selected + soFar,
                        soFar.isEmpty() ? own : stepsAfter(writer, gate, selected + soFar)),
                writer.cancelled)
            .orElse(null);
    if (written == null) {
      return own;
    }
    List<LineStep> steps = new ArrayList<>();
    for (LineStep step : writer.steps(gate, typed, selected + written.text(), false)) {
      int start = step.end() - step.text().length() - selected.length();
      int end = step.end() - selected.length();
      if (start < 0 || (end == 0 && !selected.isEmpty())) {
        steps.add(step);
      } else if (step.isWord() && end == written.text().length()) {
        break; // It may go on.
      } else {
        boolean afterWord = !steps.isEmpty() && steps.get(steps.size() - 1).isWord();
        var piece =
            new LineModel.Piece(
                step.before().added(),
                step.text(),
                step.isWord(),
                step.before().open.inString(),
                step.probability(),
                written.probability(start, end, afterWord, step.isWord()));
        steps.add(step.with(model.probabilityOf(piece), written.spaceShareAt(start, afterWord)));
      }
    }
    return steps;
  }

  private static List<LineStep> stepsAfter(LineWriter writer, Gate gate, String text) {
    return writer.typed.allows(text)
        ? writer.steps(gate, writer.typed.withText(text), "", true)
        : List.of();
  }

  private static List<LineModel.Drafted> draftOf(String written, List<LineStep> steps) {
    return steps.stream()
        .filter(step -> step.end() > written.length())
        .map(step -> new LineModel.Drafted(step.text(), step.probability()))
        .toList();
  }
}
