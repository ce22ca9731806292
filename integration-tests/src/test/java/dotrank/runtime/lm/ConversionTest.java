package dotrank.runtime.lm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be converted, and how all else is refused. */
final class ConversionTest {
  @TempDir Path folder;
  private Path checkpoint;

  @BeforeEach
  void writeCheckpoint() throws IOException {
    checkpoint = TinyLlama.writeTo(folder.resolve("checkpoint"));
  }

  @ParameterizedTest
  @CsvSource({"BF16, true", "F16, true", "F32, false"})
  void theWayInWhichWeightsAreStoredChangesNothing(String type, boolean tied) throws Exception {
    Path other = TinyLlama.writeTo(folder.resolve("other"), type, tied);

    assertThat(predictionOf(other)).isEqualTo(predictionOf(checkpoint));
  }

  @Test
  void theRotaryBaseIsReadWhereEitherVersionOfTransformersPutsIt() throws Exception {
    String usual = predictionOf(checkpoint);
    TinyLlama.set(checkpoint.resolve("config.json"), "rope_theta", "5");
    String older = predictionOf(checkpoint);
    TinyLlama.set(checkpoint.resolve("config.json"), "rope_theta", "null");
    TinyLlama.set(
        checkpoint.resolve("config.json"),
        "rope_parameters",
        "{rope_theta: 5, rope_type: default}");

    assertThat(predictionOf(checkpoint)).isEqualTo(older).isNotEqualTo(usual);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          config.json    | model_type          | gpt2                | not supported: its model_type is gpt2
          config.json    | hidden_act          | gelu                | not supported: its hidden_act is gelu
          config.json    | attention_bias      | true                | not supported: it sets attention_bias
          config.json    | rope_scaling        | {factor: 8}         | not supported: it scales
          config.json    | rope_parameters     | {rope_type: llama3} | not supported: it scales
          config.json    | head_dim            | 20                  | heads of size 20
          config.json    | hidden_size         | null                | damaged: it lacks hidden_size
          config.json    | num_attention_heads | 0                   | damaged: its num_attention_heads is 0
          config.json    | bos_token_id        | 9999                | damaged: its bos_token_id is 9999
          config.json    | intermediate_size   | 64                  | does not have the shape [64, 96]
          config.json    | num_hidden_layers   | 3                   | lack model.layers.2.
          config.json    | tie_word_embeddings | false               | lack lm_head.weight
          config.json    | vocab_size          | 50                  | more tokens than config.json
          tokenizer.json | model               | {type: Unigram}     | not plain byte-level BPE
          tokenizer.json | pre_tokenizer       | {type: Metaspace}   | not plain byte-level BPE
          tokenizer.json | normalizer          | {type: NFC}         | not plain byte-level BPE
          tokenizer.json | model               | []                  | tokenizer.json is damaged
          """)
  void anotherModelIsRefusedWithTheReason(String file, String key, String value, String reason)
      throws IOException {
    TinyLlama.set(checkpoint.resolve(file), key, value);

    assertRefused(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"config.json", "tokenizer.json", "model.safetensors"})
  void aFileThatIsCutShortOrMissingIsNamed(String name) throws IOException {
    Path file = checkpoint.resolve(name);
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {0, 5, 100, whole.length - 3}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertRefused(name + " is damaged");
    }
    Files.delete(file);
    assertRefused(name + " is missing");
  }

  @Test
  void weightsThatAreNoNumbersOrOfAnotherTypeAreRefused() throws IOException {
    Path file = checkpoint.resolve("model.safetensors");
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length - 4, bytes.length, (byte) 0xff);
    Files.write(file, bytes);
    assertRefused("holds what is no number");

    Files.writeString(file, Files.readString(file, ISO_8859_1).replace("F32", "I32"), ISO_8859_1);
    assertRefused("is I32");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lm.json", "model.onnx", "weights.bin", "tokenizer.bin"})
  void aConvertedModelThatHasChangedDoesNotLoad(String name) throws Exception {
    Path model = TinyLlama.converted(checkpoint);
    byte[] bytes = Files.readAllBytes(model.resolve(name));
    bytes[bytes.length / 2] ^= 1;
    Files.write(model.resolve(name), bytes);
    assertDoesNotLoad(model, "damaged");

    Files.delete(model.resolve(name));
    assertDoesNotLoad(model, name + " is missing");
  }

  @Test
  void norDoesOneOfAnotherFormatOrNone() throws Exception {
    Path model = TinyLlama.converted(checkpoint);
    TinyLlama.set(model.resolve("lm.json"), "formatVersion", "99");

    assertDoesNotLoad(model, "format 99");
    assertDoesNotLoad(folder.resolve("nothing"), "no language model is installed");
  }

  private static void assertDoesNotLoad(Path model, String reason) {
    assertThatThrownBy(() -> LanguageModel.load(model))
        .isInstanceOf(LanguageModelException.class)
        .hasMessageContainingAll(reason, "dotrank lm install");
  }

  private void assertRefused(String reason) {
    assertThatThrownBy(() -> TinyLlama.converted(checkpoint))
        .isInstanceOf(LanguageModelException.class)
        .hasMessageContaining(reason);
  }

  private static String predictionOf(Path checkpoint) throws Exception {
    try (LanguageModel model = LanguageModel.load(TinyLlama.converted(checkpoint))) {
      return model.predict(new Prompt("import os\nos.")).toJson();
    }
  }
}
