package dotrank.runtime.lm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.data.Percentage.withPercentage;

import dotrank.runtime.lm.Decoder.Branch;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cache and the search, on a model with random weights. */
final class LanguageModelTest {
  private static final String CODE = "import os\n" + "full = os.path.join(a, b)\n".repeat(8);

  /** Other chunks sum in another order, which can tip an 8-bit activation to its neighbour. */
  private static final double ROUNDING = 0.03;

  private static Path folder;
  private LanguageModel model;

  @BeforeAll
  static void convert(@TempDir Path temporary) throws Exception {
    folder = TinyLlama.convertedIn(temporary);
  }

  @BeforeEach
  void load() throws LanguageModelException {
    model = LanguageModel.load(folder);
  }

  @AfterEach
  void close() {
    model.close();
  }

  @Test
  void afterAnyEditTheCacheGivesWhatAFreshReadingGives() throws Exception {
    Random random = new Random(1);
    List<Integer> text = new ArrayList<>(random.ints(100, 0, 100).boxed().toList());
    try (Decoder kept = decoder();
        Decoder fresh = decoder()) {
      for (int edit = 0; edit < 20; edit++) {
        text.subList(random.nextInt(1, text.size()), text.size()).clear();
        text.addAll(random.ints(random.nextInt(1, 70), 0, 100).boxed().toList());
        int[] tokens = text.stream().mapToInt(token -> token).toArray();
        kept.read(tokens, 1, random::nextBoolean);
        kept.read(tokens, 1, () -> false);
        fresh.read(new int[] {101}, 1, () -> false);
        fresh.read(tokens, 1, () -> false);

        assertThat(distance(kept, 0, fresh)).isLessThan(ROUNDING);
        fresh.read(IntStream.of(tokens).skip(tokens.length / 2).toArray(), 1, () -> false);
        assertThat(distance(kept, 0, fresh)).as("with half of the text").isGreaterThan(ROUNDING);
        kept.extend(List.of(new Branch(tokens.length - 1, 7)));
      }
    }
  }

  @Test
  void aBranchSeesItsAncestorsAndNotItsSiblings() throws Exception {
    try (Decoder tree = decoder();
        Decoder line = decoder()) {
      tree.read(new int[] {0, 5, 6}, 1, () -> false);
      int first = tree.extend(List.of(new Branch(2, 10), new Branch(2, 11), new Branch(1, 12)));
      tree.extend(List.of(new Branch(first + 2, 20), new Branch(first + 1, 21)));

      line.read(new int[] {0, 5, 12, 20}, 1, () -> false);
      assertThat(distance(tree, 0, line)).isLessThan(ROUNDING);
      line.read(new int[] {0, 5, 6, 11, 21}, 1, () -> false);
      assertThat(distance(tree, 1, line)).isLessThan(ROUNDING);
    }
  }

  @Test
  void onlyWhatIsNewIsRead() {
    model.predict(new Prompt(CODE + "x = "));
    long before = model.tokensRead();
    model.predict(new Prompt(CODE + "x = a, "));

    assertThat(before).isGreaterThan(100);
    assertThat(model.tokensRead() - before).isEqualTo(3);
  }

  @Test
  void staleWorkIsGivenUpAndWhatWasReadIsKept() throws LanguageModelException {
    Prompt prompt = new Prompt(CODE + "x = ");
    List<Prediction> found = new ArrayList<>();

    assertThat(model.predict(prompt, () -> model.tokensRead() > 0, found::add)).isFalse();
    assertThat(found).isEmpty();
    assertThat(model.tokensRead()).isEqualTo(32);

    model.predict(prompt);
    try (LanguageModel undisturbed = LanguageModel.load(folder)) {
      undisturbed.predict(prompt);
      assertThat(model.tokensRead()).isEqualTo(undisturbed.tokensRead());
    }
  }

  @Test
  void anyPromptGivesProbabilitiesForAnyName() {
    List<String> prompts =
        List.of("", " ", ".", "os.", "f().", "\u00e9.", "\ud83d", "1234567890".repeat(200) + ".");
    for (String text : prompts) {
      Prediction prediction = model.predict(new Prompt(text));
      Prediction restored = model.restore(new Prompt(text), prediction.toJson());
      for (String name : List.of("path", "_", "__init__", "gr\u00f6\u00dfe", "\u540d", "a.b", "")) {
        Prediction.Estimate estimate = prediction.of(name);
        assertThat(estimate.whole() + estimate.open()).as("%s|%s", text, name).isBetween(0.0, 1.0);
        assertThat(restored.of(name)).isEqualTo(estimate);
      }
      assertThat(prediction.ofLetters("p")).isStrictlyBetween(0.0, 1.0);
    }
  }

  @Test
  void thePromptsStartMovesSeldomAndOnlyOnANewLine() {
    String code =
        IntStream.range(0, 200).mapToObj(i -> "name" + i + " = f(x)\n").reduce("", String::concat);
    Set<String> starts = new HashSet<>();
    String last = "";
    for (int cursor = 0; cursor <= code.length(); cursor++) {
      String text = Prompt.before(code, cursor).text();
      assertThat(code.substring(0, cursor)).endsWith(text);
      assertThat(text.length()).isBetween(Math.min(cursor, 580), 1120);
      if (!text.startsWith(last)) {
        assertThat(text).startsWith("name").endsWith("\n");
        starts.add(text);
      }
      last = text;
    }
    assertThat(starts).hasSizeBetween(1, code.length() / 500);
    assertThat(Prompt.before("x".repeat(90_000), 80_000).text()).hasSizeBetween(1000, 2100);
    assertThat(Prompt.before("a\r\nb\rc", 6).text()).isEqualTo("a\nb\nc");
  }

  @Test
  void aPromptHasOnlyItsWholeWords() {
    Prompt prompt = new Prompt("rows_read = rows.count\nrows_read");

    assertThat(List.of("rows", "rows_read", "count")).allMatch(prompt::hasWord);
    assertThat(List.of("row", "read", "")).noneMatch(prompt::hasWord);
  }

  @Test
  void aModelThatAReleaseInstalledPredictsAsANewOne() throws LanguageModelException {
    Prompt prompt = new Prompt(CODE + "os.");

    try (LanguageModel installed =
        LanguageModel.load(Path.of("src/test/fixtures/format-2/language-model"))) {
      for (String letter : List.of("p", "j", "_")) {
        assertThat(installed.predict(prompt).ofLetters(letter))
            .isPositive()
            .isCloseTo(model.predict(prompt).ofLetters(letter), withPercentage(10));
      }
    }
  }

  @Test
  void aClosedModelRefusesToRun() {
    model.close();

    assertThatThrownBy(() -> model.predict(new Prompt("os."))).hasMessageContaining("closed");
  }

  private static Decoder decoder() throws Exception {
    return new Decoder(folder, ModelFiles.read(folder).files());
  }

  /** The total variation between one's distribution in this row and the other's first. */
  private static double distance(Decoder one, int row, Decoder other) {
    FloatBuffer left = one.distribution(row);
    FloatBuffer right = other.distribution(0);
    return IntStream.range(0, left.capacity())
        .mapToDouble(token -> Math.abs(left.get(token) - right.get(token)) / 2)
        .sum();
  }
}
