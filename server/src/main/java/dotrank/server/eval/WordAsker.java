package dotrank.server.eval;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.items.Parameters;
import dotrank.server.completion.Offer;
import dotrank.server.replay.WordTypist;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks the analyzer about one word as it is typed, each question once for all models. */
final class WordAsker implements WordTypist.Asker<AnalyzerException> {
  private final Scoring.Answers answers;
  private final String text;
  private final int start;
  private final boolean atDot;
  private final Map<String, Offer> offers = new HashMap<>();
  private @Nullable Parameters parameters;

  /** The word starts at {@code start} of the text, which has none of its letters yet. */
  WordAsker(Scoring.Answers answers, String text, int start, boolean atDot) {
    this.answers = answers;
    this.text = text;
    this.start = start;
    this.atDot = atDot;
  }

  @Override
  public Offer offerAfter(String letters) throws AnalyzerException {
    Offer offer = offers.get(letters);
    if (offer == null) {
      String typed = text.substring(0, start) + letters + text.substring(start);
      offer = answers.to(typed, start + letters.length(), atDot);
      offers.put(letters, offer);
    }
    return offer;
  }

  @Override
  public Parameters parameters() throws AnalyzerException {
    if (parameters == null) {
      parameters = answers.parametersAt(text, start);
    }
    return parameters;
  }
}
