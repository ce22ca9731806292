package dotrank.runtime.lm.convert;

import static dotrank.runtime.lm.JsonFile.flag;
import static dotrank.runtime.lm.JsonFile.optional;
import static dotrank.runtime.lm.JsonFile.required;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dotrank.runtime.lm.JsonFile;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.LlamaConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a checkpoint's {@code config.json}. What it leaves out is as in transformers. */
final class ConfigJson {
  /** ONNX Runtime's attention rotates only heads whose size is a multiple of this. */
  private static final int HEAD_UNIT = 16;

  private ConfigJson() {}

  static LlamaConfig read(Path file) throws IOException, LanguageModelException {
    return JsonFile.read(
        file,
        json -> {
          Optional<String> obstacle = obstacleIn(json);
          if (obstacle.isPresent()) {
            throw LanguageModelException.unsupported(file, obstacle.get());
          }
          LlamaConfig config = of(json);
          if (config.headSize() % HEAD_UNIT != 0 || config.heads() % config.keyValueHeads() != 0) {
            throw LanguageModelException.unsupported(
                file,
                "it has %d heads of size %d for %d key-value heads"
                    .formatted(config.heads(), config.headSize(), config.keyValueHeads()));
          }
          return config;
        });
  }

  private static Optional<String> obstacleIn(JsonObject json) {
    String type = required(json, "model_type").getAsString();
    if (!type.equals("llama")) {
      return Optional.of("its model_type is " + type);
    }
    String activation = optional(json, "hidden_act").map(JsonElement::getAsString).orElse("silu");
    if (!activation.equals("silu")) {
      return Optional.of("its hidden_act is " + activation);
    }
    boolean scaled =
        optional(json, "rope_scaling").isPresent()
            || optional(rope(json), "rope_type")
                .filter(kind -> !kind.getAsString().equals("default"))
                .isPresent();
    if (scaled) {
      return Optional.of("it scales its rotary embedding");
    }
    return List.of("attention_bias", "mlp_bias", "rope_interleaved").stream()
        .filter(key -> flag(json, key, false))
        .map(key -> "it sets " + key)
        .findFirst();
  }

  /** Version 5 of transformers moved these into an object of their own. */
  private static JsonObject rope(JsonObject json) {
    return optional(json, "rope_parameters").map(JsonElement::getAsJsonObject).orElse(json);
  }

  private static LlamaConfig of(JsonObject json) {
    int hidden = size(json, "hidden_size");
    int heads = size(json, "num_attention_heads");
    int vocabulary = size(json, "vocab_size");
    int start = optional(json, "bos_token_id").map(JsonElement::getAsInt).orElse(1);
    if (start < 0 || start >= vocabulary) {
      throw new IllegalArgumentException("its bos_token_id is " + start);
    }
    return new LlamaConfig(
        size(json, "num_hidden_layers"),
        hidden,
        size(json, "intermediate_size"),
        heads,
        size(json, "num_key_value_heads", heads),
        size(json, "head_dim", hidden / heads),
        vocabulary,
        start,
        optional(json, "rms_norm_eps").map(JsonElement::getAsFloat).orElse(1e-6f),
        optional(rope(json), "rope_theta").map(JsonElement::getAsDouble).orElse(10_000.0),
        flag(json, "tie_word_embeddings", false));
  }

  private static int size(JsonObject json, String key, int otherwise) {
    return optional(json, key).isPresent() ? size(json, key) : otherwise;
  }

  private static int size(JsonObject json, String key) {
    int size = required(json, key).getAsInt();
    if (size < 1) {
      throw new IllegalArgumentException("its " + key + " is " + size);
    }
    return size;
  }
}
