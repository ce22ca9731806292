package dotrank.runtime.lm;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The language model as it joins in a line, with the weights that mix it in. For one thread. */
public final class LineModel {
  /** A piece that the repetition expects, and its probability. */
  public record Drafted(String text, double probability) {}

  /**
   * A piece that the language model wrote.
   *
   * @param before the suggestion up to it
   * @param repeated its probability by the repetition, or 0 if that did not think of it
   * @param written its probability by the language model
   */
  public record Piece(
      String before,
      String text,
      boolean isWord,
      boolean inString,
      double repeated,
      double written) {
    /** The values of {@link #FEATURES}. */
    public List<Double> features() {
      double own = repeated == 0 ? 0 : logit(repeated);
      double model = logit(written);
      double word = isWord ? 1 : 0;
      double string = inString ? 1 : 0;
      double unseen = repeated == 0 ? 1 : 0;
      return List.of(
          1.0,
          own,
          model,
          unseen,
          unseen * model,
          word,
          word * own,
          word * model,
          string,
          string * model,
          Math.max(0, own),
          Math.max(0, model));
    }
  }

  public static final List<String> FEATURES =
      List.of(
          "bias",
          "repetition",
          "model",
          "unseen",
          "unseen_model",
          "word",
          "word_repetition",
          "word_model",
          "string",
          "string_model",
          "sure_repetition",
          "sure_model");

  /** Fitted by {@code models/train lm fit-lines}. */
  private static final List<Double> WEIGHTS =
      FEATURES.stream()
          .map(name -> Mixer.WEIGHTS.getAsJsonObject("lines").get(name).getAsDouble())
          .toList();

  private final LanguageModel model;
  private final BooleanSupplier late;
  private final Consumer<Piece> observer;

  /**
   * With a model that is loaded.
   *
   * @param late asked before each run of the network, which it may hold up. Once it holds, the line
   *     goes without the language model
   * @param observer is told of each piece
   */
  public LineModel(LanguageModel model, BooleanSupplier late, Consumer<Piece> observer) {
    this.model = model;
    this.late = late;
    this.observer = observer;
  }

  public void readAhead(String prompt, BooleanSupplier cancelled) {
    var unused =
        model.searchLine(
            prompt,
            search -> {
              search.readAhead(() -> late.getAsBoolean() || cancelled.getAsBoolean());
              return Optional.empty();
            });
  }

  /** Empty if it is late or cancelled. {@code drafter} says what may follow the text so far. */
  public Optional<Continuation> continuation(
      String prompt, Function<String, List<Drafted>> drafter, BooleanSupplier cancelled) {
    return model.searchLine(
        prompt,
        search -> search.write(drafter, () -> late.getAsBoolean() || cancelled.getAsBoolean()));
  }

  /** That the piece is right, if all before it is. */
  public double probabilityOf(Piece piece) {
    observer.accept(piece);
    List<Double> features = piece.features();
    double score =
        IntStream.range(0, features.size())
            .mapToDouble(i -> WEIGHTS.get(i) * features.get(i))
            .sum();
    return 1 / (1 + Math.exp(-score));
  }

  /** Log odds, from about -7 to 7. */
  public static double logit(double probability) {
    return Math.log((probability + 1e-3) / (1 - probability + 1e-3));
  }
}
