package dotrank.runtime.lm.convert;

import static dotrank.runtime.lm.convert.OnnxGraph.CONTRIB;
import static dotrank.runtime.lm.convert.OnnxGraph.Type.FLOAT;
import static dotrank.runtime.lm.convert.OnnxGraph.Type.INT32;
import static dotrank.runtime.lm.convert.OnnxGraph.Type.INT64;
import static dotrank.runtime.lm.convert.OnnxGraph.Type.UINT8;

import dotrank.runtime.lm.GraphSignature;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.LlamaConfig;
import dotrank.runtime.lm.QuantisedMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Llama as an ONNX graph that reads some tokens after those in its key-value cache. Positions and a
 * mask are inputs, so one run can try several continuations of the same text.
 */
final class LlamaGraph {
  /** Multiplies in 8-bit integers. */
  private static final int ACCURACY_LEVEL = 4;

  /** One of the checkpoint's matrices, and its number of rows. */
  private record Part(String name, int rows) {}

  private final OnnxGraph graph = new OnnxGraph();
  private final LlamaConfig config;
  private final Safetensors checkpoint;
  private final WeightsFile weights;
  private final QuantisedMatrix embeddings;
  private final String cosines;
  private final String sines;

  /** Builds the graph, and writes its weights on the way. */
  LlamaGraph(LlamaConfig config, Safetensors checkpoint, WeightsFile weights)
      throws IOException, LanguageModelException {
    this.config = config;
    this.checkpoint = checkpoint;
    this.weights = weights;
    this.embeddings =
        matrix(config.hiddenSize(), new Part("model.embed_tokens", config.vocabularySize()));
    this.cosines = rotations(0);
    this.sines = rotations(Math.PI / 2);
    String hidden = graph.input(GraphSignature.EMBEDDINGS, FLOAT, 1, "new", config.hiddenSize());
    graph.input(GraphSignature.POSITIONS, INT64, 1, "new");
    graph.input(GraphSignature.MASK, FLOAT, 1, 1, "new", "all");
    graph.input(GraphSignature.LAST_SLOT, INT32, 1);
    graph.input(GraphSignature.TOTAL, INT32, 1);
    graph.input(GraphSignature.ROWS, INT64, "wanted");
    for (int layer = 0; layer < config.layers(); layer++) {
      String prefix = "model.layers." + layer + ".";
      hidden = sum(hidden, attention(norm(hidden, prefix + "input_layernorm"), prefix, layer));
      hidden = sum(hidden, perceptron(norm(hidden, prefix + "post_attention_layernorm"), prefix));
    }
    predict(norm(hidden, "model.norm"));
  }

  /** They are looked up outside the graph, so that they need not be in memory. */
  QuantisedMatrix embeddings() {
    return embeddings;
  }

  byte[] toBytes() {
    return graph.toBytes();
  }

  private String attention(String input, String prefix, int layer)
      throws IOException, LanguageModelException {
    int queries = config.heads() * config.headSize();
    int keys = config.keyValueHeads() * config.headSize();
    QuantisedMatrix packed =
        matrix(
            config.hiddenSize(),
            new Part(prefix + "self_attn.q_proj", queries),
            new Part(prefix + "self_attn.k_proj", keys),
            new Part(prefix + "self_attn.v_proj", keys));
    List<String> inputs = new ArrayList<>(List.of(times(input, packed), "", ""));
    List<String> outputs = new ArrayList<>(List.of(graph.newValue()));
    for (int index = 2 * layer; index < 2 * layer + 2; index++) {
      int heads = config.keyValueHeads();
      inputs.add(
          graph.input(GraphSignature.past(index), FLOAT, 1, heads, "capacity", config.headSize()));
      outputs.add(
          graph.output(
              GraphSignature.present(index), FLOAT, 1, heads, "capacity", config.headSize()));
    }
    inputs.addAll(
        List.of(
            GraphSignature.LAST_SLOT,
            GraphSignature.TOTAL,
            cosines,
            sines,
            GraphSignature.POSITIONS,
            GraphSignature.MASK));
    graph.node(
        CONTRIB + "GroupQueryAttention",
        Map.of("num_heads", config.heads(), "kv_num_heads", config.keyValueHeads(), "do_rotary", 1),
        inputs,
        outputs);
    return times(
        outputs.get(0),
        matrix(queries, new Part(prefix + "self_attn.o_proj", config.hiddenSize())));
  }

  private String perceptron(String input, String prefix)
      throws IOException, LanguageModelException {
    int outer = config.hiddenSize();
    int inner = config.intermediateSize();
    String gate = times(input, matrix(outer, new Part(prefix + "mlp.gate_proj", inner)));
    String up = times(input, matrix(outer, new Part(prefix + "mlp.up_proj", inner)));
    // With this factor it is SiLU.
    String opened = graph.apply(CONTRIB + "QuickGelu", Map.of("alpha", 1f), gate);
    return times(
        graph.apply("Mul", Map.of(), opened, up),
        matrix(inner, new Part(prefix + "mlp.down_proj", outer)));
  }

  /** The output layer costs a fifth of a token, so only the rows that are wanted pass it. */
  private void predict(String hidden) throws IOException, LanguageModelException {
    QuantisedMatrix head =
        config.tiedEmbeddings()
            ? embeddings
            : matrix(config.hiddenSize(), new Part("lm_head", config.vocabularySize()));
    String logits =
        times(graph.apply("Gather", Map.of("axis", 1), hidden, GraphSignature.ROWS), head);
    graph.output(GraphSignature.PROBABILITIES, FLOAT, 1, "wanted", config.vocabularySize());
    graph.node("Softmax", Map.of(), List.of(logits), List.of(GraphSignature.PROBABILITIES));
  }

  private String norm(String input, String name) throws IOException, LanguageModelException {
    float[] scale = new float[config.hiddenSize()];
    checkpoint.read(
        name + ".weight",
        List.of(scale.length),
        row -> System.arraycopy(row, 0, scale, 0, scale.length));
    return graph.apply(
        "SimplifiedLayerNormalization",
        Map.of("axis", -1, "epsilon", config.normEpsilon(), "stash_type", 1),
        input,
        graph.weights(FLOAT, weights.add(scale), scale.length));
  }

  private String sum(String one, String other) {
    return graph.apply("Add", Map.of(), one, other);
  }

  private String times(String input, QuantisedMatrix matrix) {
    return graph.apply(
        CONTRIB + "MatMulNBits",
        Map.ofEntries(
            Map.entry("K", matrix.columns()),
            Map.entry("N", matrix.rows()),
            Map.entry("bits", Byte.SIZE),
            Map.entry("block_size", QuantisedMatrix.BLOCK),
            Map.entry("accuracy_level", ACCURACY_LEVEL)),
        input,
        graph.weights(UINT8, matrix.bytes(), matrix.rows(), matrix.blocks(), QuantisedMatrix.BLOCK),
        graph.weights(FLOAT, matrix.scales(), matrix.rows(), matrix.blocks()));
  }

  /** The parts' rows, one below the other. */
  private QuantisedMatrix matrix(int columns, Part... parts)
      throws IOException, LanguageModelException {
    return weights.add(
        columns,
        consumer -> {
          for (Part part : parts) {
            checkpoint.read(part.name() + ".weight", List.of(part.rows(), columns), consumer);
          }
        });
  }

  /** The cosine of each position's angles, less this phase. */
  private String rotations(double phase) throws IOException {
    int half = config.headSize() / 2;
    float[] table = new float[GraphSignature.CAPACITY * half];
    for (int position = 0; position < GraphSignature.CAPACITY; position++) {
      for (int i = 0; i < half; i++) {
        double angle = position * StrictMath.pow(config.ropeTheta(), -(double) i / half);
        table[position * half + i] = (float) StrictMath.cos(angle - phase);
      }
    }
    return graph.weights(FLOAT, weights.add(table), GraphSignature.CAPACITY, half);
  }
}
