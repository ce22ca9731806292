package dotrank.runtime.lm;

import static dotrank.runtime.lm.GraphSignature.CAPACITY;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dotrank.runtime.internal.onnx.OnnxSessions;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Runs the graph, and keeps its key-value cache. Each token has a slot there: first those of the
 * text, and then those of a tree of continuations. For one thread.
 */
final class Decoder implements AutoCloseable {
  /** The most tokens of one run, between which stale work is noticed. Not tuned. */
  private static final int CHUNK = 32;

  private static final float HIDDEN = -1e9f;

  /** A token to try after the one in the slot {@code parent}. */
  record Branch(int parent, int token) {}

  private final OrtEnvironment environment;
  private final OrtSession session;
  private final boolean ownsSession;
  private final RandomAccessFile weights;
  private final QuantisedMatrix embeddings;
  private final List<OnnxTensor> cache = new ArrayList<>();

  private final int[] tokens = new int[CAPACITY];
  private final int[] parents = new int[CAPACITY];
  private final int[] depths = new int[CAPACITY];
  private int textLength;
  private int used;
  private long tokensRead;

  // ONNX Runtime would take new memory for each tensor, which only a full collection frees.
  private final FloatBuffer embedded;
  private final FloatBuffer probabilities;
  private final FloatBuffer mask = direct(CHUNK * CAPACITY * Float.BYTES).asFloatBuffer();
  private final LongBuffer positions = direct(CHUNK * Long.BYTES).asLongBuffer();
  private final LongBuffer rows;
  private final IntBuffer lastSlot = direct(Integer.BYTES).asIntBuffer();
  private final IntBuffer total = direct(Integer.BYTES).asIntBuffer();

  Decoder(Path folder, ModelFiles files) throws IOException, OrtException {
    this(open(folder), /* ownsSession= */ true, folder, files, WordSearch.MOST_ROWS);
  }

  /** One with a cache of its own and the weights of another, before which it must be closed. */
  Decoder(Decoder other, Path folder, ModelFiles files, int mostRows)
      throws IOException, OrtException {
    this(other.session, /* ownsSession= */ false, folder, files, mostRows);
  }

  private Decoder(
      OrtSession session, boolean ownsSession, Path folder, ModelFiles files, int mostRows)
      throws IOException, OrtException {
    this.ownsSession = ownsSession;
    LlamaConfig config = files.config();
    this.embeddings = files.embeddings();
    this.embedded = direct(CHUNK * config.hiddenSize() * Float.BYTES).asFloatBuffer();
    this.probabilities = direct(mostRows * config.vocabularySize() * Float.BYTES).asFloatBuffer();
    this.rows = direct(mostRows * Long.BYTES).asLongBuffer();
    this.environment = OnnxSessions.environment();
    this.session = session;
    this.weights = new RandomAccessFile(folder.resolve(ModelFiles.WEIGHTS).toFile(), "r");
    long[] shape = {1, config.keyValueHeads(), CAPACITY, config.headSize()};
    int bytes = config.keyValueHeads() * CAPACITY * config.headSize() * Float.BYTES;
    for (int index = 0; index < 2 * config.layers(); index++) {
      cache.add(OnnxTensor.createTensor(environment, direct(bytes).asFloatBuffer(), shape));
    }
  }

  private static OrtSession open(Path folder) throws OrtException {
    OrtEnvironment environment = OnnxSessions.environment();
    try (OrtSession.SessionOptions options = OnnxSessions.quietOptions()) {
      // The graph is fused already, and optimising would hold a second copy of the weights.
      options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.NO_OPT);
      return environment.createSession(folder.resolve(ModelFiles.GRAPH).toString(), options);
    }
  }

  /**
   * Makes this the text. Only what follows its common start with the last text is read, and at
   * least the last {@code wanted} tokens, whose successors {@link #distribution} then gives.
   *
   * @return false if it gave up; what it had read by then is kept
   */
  boolean read(int[] text, int wanted, BooleanSupplier stale) {
    int kept = 0;
    while (kept < Math.min(textLength, text.length - wanted) && tokens[kept] == text[kept]) {
      kept++;
    }
    textLength = kept;
    used = kept;
    while (used < text.length) {
      if (stale.getAsBoolean()) {
        return false;
      }
      int left = text.length - used;
      int count = left <= CHUNK ? left : Math.min(CHUNK, left - wanted);
      List<Branch> chunk = new ArrayList<>(count);
      for (int slot = used; slot < used + count; slot++) {
        chunk.add(new Branch(slot - 1, text[slot]));
      }
      run(chunk, count == left ? wanted : 0);
      textLength = used;
    }
    return true;
  }

  /** Reads tokens that are no part of the text, and returns the slot of the first. */
  int extend(List<Branch> branches) {
    run(branches, branches.size());
    return used - branches.size();
  }

  /** The probability of each token after this one of the last run's wanted tokens. */
  FloatBuffer distribution(int row) {
    return probabilities.slice(row * embeddings.rows(), embeddings.rows());
  }

  /** How many tokens have passed through the network. */
  long tokensRead() {
    return tokensRead;
  }

  private void run(List<Branch> branches, int wanted) {
    int count = branches.size();
    int all = used + count;
    Map<String, OnnxTensor> inputs = new HashMap<>();
    Map<String, OnnxTensor> outputs = new HashMap<>();
    try {
      fillInputs(branches, wanted);
      inputs.put(GraphSignature.EMBEDDINGS, floats(embedded, count, embeddings.columns()));
      inputs.put(GraphSignature.MASK, floats(mask, 1, count, all));
      inputs.put(GraphSignature.POSITIONS, longs(positions.slice(0, count), 1, count));
      inputs.put(GraphSignature.ROWS, longs(rows.slice(0, wanted), wanted));
      inputs.put(GraphSignature.LAST_SLOT, integer(lastSlot, all - 1));
      inputs.put(GraphSignature.TOTAL, integer(total, all));
      outputs.put(GraphSignature.PROBABILITIES, floats(probabilities, wanted, embeddings.rows()));
      runWithCache(new HashMap<>(inputs), new HashMap<>(outputs));
    } catch (OrtException e) {
      throw new IllegalStateException(e.getMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      inputs.values().forEach(OnnxTensor::close);
      outputs.values().forEach(OnnxTensor::close);
    }
    used = all;
    tokensRead += count;
  }

  private void fillInputs(List<Branch> branches, int wanted) throws IOException {
    int count = branches.size();
    int all = used + count;
    embedded.clear();
    for (int row = 0; row < count; row++) {
      Branch branch = branches.get(row);
      int slot = used + row;
      tokens[slot] = branch.token();
      parents[slot] = branch.parent();
      depths[slot] = branch.parent() < 0 ? 0 : depths[branch.parent()] + 1;
      embeddings.readRow(weights, branch.token(), embedded);
      positions.put(row, depths[slot]);
      // A token sees only itself and its ancestors.
      for (int other = all - 1, seen = slot; other >= 0; other--) {
        mask.put(row * all + other, other == seen ? 0 : HIDDEN);
        seen = other == seen ? parents[seen] : seen;
      }
    }
    for (int row = 0; row < wanted; row++) {
      rows.put(row, count - wanted + row);
    }
  }

  private void runWithCache(Map<String, OnnxTensor> inputs, Map<String, OnnxTensor> outputs)
      throws OrtException {
    for (int index = 0; index < cache.size(); index++) {
      inputs.put(GraphSignature.past(index), cache.get(index));
      outputs.put(GraphSignature.present(index), cache.get(index));
    }
    session.run(inputs, outputs).close();
  }

  /** The buffer's start as a batch of one. */
  private OnnxTensor floats(FloatBuffer buffer, int... dimensions) throws OrtException {
    long[] shape = new long[dimensions.length + 1];
    shape[0] = 1;
    int size = 1;
    for (int i = 0; i < dimensions.length; i++) {
      shape[i + 1] = dimensions[i];
      size *= dimensions[i];
    }
    return OnnxTensor.createTensor(environment, buffer.slice(0, size), shape);
  }

  private OnnxTensor longs(LongBuffer values, long... shape) throws OrtException {
    return OnnxTensor.createTensor(environment, values, shape);
  }

  private OnnxTensor integer(IntBuffer buffer, int value) throws OrtException {
    return OnnxTensor.createTensor(environment, buffer.put(0, value), new long[] {1});
  }

  private static ByteBuffer direct(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
  }

  @Override
  public void close() {
    cache.forEach(OnnxTensor::close);
    try (weights) {
      if (ownsSession) {
        session.close();
      }
    } catch (OrtException | IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
