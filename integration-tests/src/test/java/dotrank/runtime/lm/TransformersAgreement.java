package dotrank.runtime.lm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares the converted SmolLM2-135M with what {@code transformers_reference.py} recorded. */
public final class TransformersAgreement {
  /**
   * The weights and the activations have 8 bits here, and 32 there. With AVX-512 the probabilities
   * differed by up to 0.02 and a factor of 1.7; other processors round differently.
   */
  private static final double TOLERANCE = 0.1;

  private static final double FACTOR = 3;

  private record Tokenized(String text, String tokens) {}

  private record Scored(String prompt, Map<Integer, Double> next, Map<String, Double> words) {}

  private record Reference(List<Tokenized> texts, List<Scored> prompts) {}

  private TransformersAgreement() {}

  public static void check(Path model, Path fixture) throws Exception {
    Reference reference = new Gson().fromJson(Files.readString(fixture), Reference.class);
    assertThat(reference.texts()).isNotEmpty();
    assertThat(reference.prompts()).isNotEmpty();
    Tokenizer tokenizer = Tokenizer.of(Files.readAllBytes(model.resolve(ModelFiles.TOKENIZER)));
    for (Tokenized each : reference.texts()) {
      IntStream tokens = Arrays.stream(tokenizer.encode(each.text()));
      assertThat(tokens.mapToObj(String::valueOf).collect(joining(" ")))
          .as(each.text())
          .isEqualTo(each.tokens());
    }
    ModelFiles files = ModelFiles.read(model).files();
    try (Decoder decoder = new Decoder(model, files)) {
      for (Scored each : reference.prompts()) {
        int start = files.config().startToken();
        var prompt = new Prompt(each.prompt());
        var search = new WordSearch(tokenizer, decoder, start, prompt);
        search.begin(() -> false);
        each.next()
            .forEach(
                (token, expected) ->
                    assertAgrees("token " + token, decoder.distribution(1).get(token), expected));
        while (!search.isFinished()) {
          search.step();
        }
        var prediction = new Prediction(tokenizer, prompt, search.tree());
        each.words().forEach((word, p) -> assertAgrees(word, prediction.of(word).whole(), p));
      }
    }
  }

  private static void assertAgrees(String subject, double probability, double expected) {
    assertThat(probability).as(subject).isCloseTo(expected, within(TOLERANCE));
    if (expected > 1e-3) {
      assertThat(probability / expected).as(subject).isBetween(1 / FACTOR, FACTOR);
    }
  }
}
