package dotrank.server.eval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Ranking;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.Mixer;
import dotrank.runtime.lm.Prediction;
import dotrank.runtime.lm.Prompt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A language model's predictions. Each is slow to make, so they are kept with the answers. */
public final class Predictions {
  private record Known(Prompt prompt, Prediction prediction) {}

  @SuppressWarnings("ThreadLocalUsage") // One instance serves a whole run, on several threads.
  private final ThreadLocal<Known> last = new ThreadLocal<>();

  private final LanguageModel model;
  private final AnswerCache cache;
  private final @Nullable MixExamples examples;

  public Predictions(LanguageModel model, Optional<Path> answers, @Nullable MixExamples examples)
      throws IOException {
    this.examples = examples;
    this.model = model;
    this.cache = AnswerCache.named(answers, "lm-" + model.fingerprint());
  }

  String modelName() {
    return model.name();
  }

  Ranking mixedInto(Ranking ranking, ReplayCase typed, List<AnalyzerItem> offered) {
    Prediction prediction = of(Prompt.before(typed.text(), typed.offset()));
    if (examples != null) {
      examples.add(typed, ranking, offered, prediction);
    }
    return ranking.with(new Mixer(prediction));
  }

  Ranking mixedInto(Ranking ranking, String text, int wordStart) {
    return ranking.with(new Mixer(of(Prompt.before(text, wordStart))));
  }

  /** A word is ranked after several numbers of letters, all with one prediction. */
  private Prediction of(Prompt prompt) {
    Known known = last.get();
    if (known == null || !known.prompt().equals(prompt)) {
      known = new Known(prompt, keptOrNew(prompt));
      last.set(known);
    }
    return known.prediction();
  }

  private Prediction keptOrNew(Prompt prompt) {
    String key = AnswerCache.key(prompt.text());
    Optional<byte[]> kept = cache.get(key);
    if (kept.isPresent()) {
      return model.restore(prompt, new String(kept.get(), UTF_8));
    }
    Prediction prediction = model.predict(prompt);
    try {
      cache.put(key, prediction.toJson());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return prediction;
  }
}
