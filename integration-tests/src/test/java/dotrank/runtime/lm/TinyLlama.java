package dotrank.runtime.lm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dotrank.runtime.lm.convert.Conversion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Writes a checkpoint with random weights, which are the same in every type that it offers. */
public final class TinyLlama {
  /** No multiple of a block, so rows are padded. */
  private static final int HIDDEN = 96;

  private static final int INNER = 128;
  private static final int KEYS = 16;
  private static final int LAYERS = 2;
  private static final List<String> MERGES =
      List.of("o s", "p a", "t h", "pa th", "_ _", ". _", "Ġ o", "Ġo s", "__ (");

  private final Map<String, Object> header = new LinkedHashMap<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final String type;

  private TinyLlama(String type) {
    this.type = type;
  }

  public static Path writeTo(Path folder) throws IOException {
    return writeTo(folder, "F32", /* tied= */ true);
  }

  /** The folder of the converted model, which is made beside its checkpoint. */
  public static Path convertedIn(Path folder) throws IOException, LanguageModelException {
    return converted(writeTo(folder.resolve("checkpoint")));
  }

  static Path converted(Path checkpoint) throws IOException, LanguageModelException {
    Path model = Files.createTempDirectory(checkpoint.getParent(), "model");
    Conversion.run(checkpoint, "tiny", model);
    return model;
  }

  /** An output layer that is not tied is a copy of the embeddings. */
  static Path writeTo(Path folder, String type, boolean tied) throws IOException {
    int vocabulary = writeTokenizer(Files.createDirectories(folder));
    Files.writeString(
        folder.resolve("config.json"),
        """
        {"model_type": "llama", "hidden_size": %d, "intermediate_size": %d, "head_dim": 16,
         "num_hidden_layers": %d, "num_attention_heads": 2, "num_key_value_heads": 1,
         "vocab_size": %d, "bos_token_id": 0, "tie_word_embeddings": %b}
        """
            .formatted(HIDDEN, INNER, LAYERS, vocabulary, tied));
    var llama = new TinyLlama(type);
    llama.add("model.embed_tokens", 0, vocabulary, HIDDEN);
    if (!tied) {
      llama.add("lm_head", 0, vocabulary, HIDDEN);
    }
    llama.add("model.norm", 1, HIDDEN);
    for (int layer = 0; layer < LAYERS; layer++) {
      String name = "model.layers." + layer + ".";
      int seed = 10 * (layer + 1);
      llama.add(name + "input_layernorm", seed, HIDDEN);
      llama.add(name + "post_attention_layernorm", seed + 1, HIDDEN);
      llama.add(name + "self_attn.q_proj", seed + 2, 2 * KEYS, HIDDEN);
      llama.add(name + "self_attn.k_proj", seed + 3, KEYS, HIDDEN);
      llama.add(name + "self_attn.v_proj", seed + 4, KEYS, HIDDEN);
      llama.add(name + "self_attn.o_proj", seed + 5, HIDDEN, 2 * KEYS);
      llama.add(name + "mlp.gate_proj", seed + 6, INNER, HIDDEN);
      llama.add(name + "mlp.up_proj", seed + 7, INNER, HIDDEN);
      llama.add(name + "mlp.down_proj", seed + 8, HIDDEN, INNER);
    }
    Files.write(folder.resolve("model.safetensors"), llama.toBytes());
    return folder;
  }

  /** Changes one of a JSON file's top values. */
  public static void set(Path file, String key, String json) throws IOException {
    JsonObject changed = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    changed.add(key, JsonParser.parseString(json));
    Files.writeString(file, changed.toString());
  }

  private static int writeTokenizer(Path folder) throws IOException {
    List<String> tokens = new ArrayList<>(List.of("<s>", "Ġ", "Ċ"));
    for (char each = '!'; each <= '~'; each++) {
      tokens.add(String.valueOf(each));
    }
    MERGES.forEach(merge -> tokens.add(merge.replace(" ", "")));
    Map<String, Integer> numbers = new LinkedHashMap<>();
    tokens.forEach(token -> numbers.put(token, numbers.size()));
    Map<String, Object> json =
        Map.of(
            "added_tokens", List.of(Map.of("id", 0)),
            "pre_tokenizer", Map.of("type", "ByteLevel"),
            "model", Map.of("type", "BPE", "vocab", numbers, "merges", MERGES));
    Files.writeString(folder.resolve("tokenizer.json"), new Gson().toJson(json));
    return tokens.size();
  }

  private void add(String name, int seed, int... shape) {
    Random random = new Random(seed);
    int start = data.size();
    for (int i = 0; i < shape[0] * (shape.length > 1 ? shape[1] : 1); i++) {
      float value =
          shape.length == 1 ? 1 + random.nextInt(8) / 16f : (random.nextInt(33) - 16) / 64f;
      int bits = Float.floatToIntBits(value);
      int half = value == 0 ? 0 : (bits >>> 16 & 0x8000) | ((bits >>> 13 & 0x3ffff) - (112 << 10));
      int stored = type.equals("F32") ? bits : type.equals("F16") ? half : bits >>> 16;
      for (int shift = 0; shift < (type.equals("F32") ? 32 : 16); shift += 8) {
        data.write(stored >>> shift);
      }
    }
    header.put(
        name + ".weight",
        Map.of("dtype", type, "shape", shape, "data_offsets", List.of(start, data.size())));
  }

  private byte[] toBytes() {
    byte[] json = new Gson().toJson(header).getBytes(UTF_8);
    return ByteBuffer.allocate(Long.BYTES + json.length + data.size())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(json.length)
        .put(json)
        .put(data.toByteArray())
        .array();
  }
}
