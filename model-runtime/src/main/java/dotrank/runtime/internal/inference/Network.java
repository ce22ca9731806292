package dotrank.runtime.internal.inference;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import dotrank.runtime.internal.onnx.OnnxSessions;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.ToIntFunction;

/**
 * Runs {@code model.onnx}. The graph takes and returns a state, so the context can be read while
 * the analyzer is still working, and only its last token waits for the candidates. In a model that
 * ranks names too, the input {@code names} chooses between two networks.
 */
public final class Network implements AutoCloseable {
  /** The tokens of several files and lists, in under a megabyte. */
  private static final int CACHED_TOKENS = 8192;

  private static final List<String> DOT = List.of(".");
  private static final ThreadLocal<TensorMemory> MEMORY =
      ThreadLocal.withInitial(TensorMemory::new);

  private enum Part {
    MEMBERS,
    NAMES
  }

  @SuppressWarnings("ArrayRecordComponent") // Only carried out of one call, never compared.
  private record Output(float[] scores, float[] state) {}

  private final OrtEnvironment environment;
  private final OrtSession session;
  private final Manifest manifest;
  private final List<String> inputs;
  private final int stateSize;
  private final Map<String, int[]> pieces = new ConcurrentHashMap<>();

  /** Closing a session while it runs would crash the JVM. */
  private final ReadWriteLock lifetime = new ReentrantReadWriteLock();

  private boolean closed;

  private Network(OrtEnvironment environment, OrtSession session, Manifest manifest)
      throws OrtException {
    this.environment = environment;
    this.session = session;
    this.manifest = manifest;
    this.inputs = List.copyOf(session.getInputNames());
    var state = session.getInputInfo().get("state");
    this.stateSize =
        state != null && state.getInfo() instanceof TensorInfo tensor
            ? (int) tensor.getNumElements()
            : 0;
  }

  public static Network open(byte[] onnx, Manifest manifest) throws UnusableModelException {
    OrtEnvironment environment;
    try {
      environment = OnnxSessions.environment();
    } catch (LinkageError | OrtException | RuntimeException e) {
      throw UnusableModelException.noNativeLibrary(e.getCause() == null ? e : e.getCause());
    }
    Network network;
    try (OrtSession.SessionOptions options = OnnxSessions.quietOptions()) {
      network = new Network(environment, environment.createSession(onnx, options), manifest);
    } catch (OrtException e) {
      throw UnusableModelException.damaged(
          "ONNX Runtime rejects model.onnx (" + e.getMessage() + ")");
    }
    try {
      network.read(DOT);
      manifest
          .names()
          .ifPresent(
              names ->
                  network.scoreNames(
                      DOT,
                      Collections.nCopies(names.cues().size(), "."),
                      DOT,
                      new byte[names.signals().signals().size()]));
      return network;
    } catch (IllegalStateException e) {
      network.close();
      throw UnusableModelException.damaged(
          "model.onnx does not fit model.json (" + e.getMessage() + ")");
    }
  }

  /** The state after these tokens, the last of which is the one before the dot. */
  public float[] read(List<String> context) {
    float[] start = new float[stateSize];
    if (context.isEmpty()) {
      return start;
    }
    List<String> noCues = Collections.nCopies(manifest.cues().size(), ".");
    String receiver = context.get(context.size() - 1);
    return run(
            Part.MEMBERS,
            start,
            context,
            receiver,
            noCues,
            DOT,
            new byte[manifest.signals().size()])
        .state();
  }

  /** Each candidate's score, after the state and the dot. Signals go row by row. */
  public float[] score(float[] state, List<String> cues, List<String> candidates, byte[] signals) {
    return run(Part.MEMBERS, state, DOT, "", cues, candidates, signals).scores();
  }

  /** The same away from a dot. That network reads so few tokens that it carries no state. */
  public float[] scoreNames(
      List<String> context, List<String> cues, List<String> candidates, byte[] signals) {
    float[] scores =
        run(Part.NAMES, new float[stateSize], context, "", cues, candidates, signals).scores();
    return Scorer.checked(scores, manifest);
  }

  private Output run(
      Part part,
      float[] state,
      List<String> context,
      String receiver,
      List<String> cues,
      List<String> candidates,
      byte[] signals) {
    TensorMemory memory = MEMORY.get().reset();
    Map<String, OnnxTensor> tensors = new HashMap<>();
    lifetime.readLock().lock();
    try {
      for (String input : inputs) {
        tensors.put(
            input,
            switch (input) {
              case "state" -> floats(memory, state);
              case "context" -> piecesOf(memory, context);
              case "receiver" -> numbers(memory, context, token -> token.equals(receiver) ? 1 : 0);
              case "cues" -> piecesOf(memory, cues);
              case "candidates" -> piecesOf(memory, candidates);
              case "members" -> numbers(memory, candidates, manifest.members()::numberOf);
              case "signals" ->
                  bytes(memory, signals, candidates.size(), signals.length / candidates.size());
              case "names" -> numbers(memory, DOT, token -> part == Part.NAMES ? 1 : 0);
              default -> throw new IllegalStateException("it has an unknown input, " + input);
            });
      }
      try (OrtSession.Result result = session.run(tensors)) {
        return new Output(output(result, "scores"), output(result, "next_state"));
      }
    } catch (OrtException e) {
      throw new IllegalStateException(e.getMessage(), e);
    } finally {
      tensors.values().forEach(OnnxTensor::close);
      lifetime.readLock().unlock();
    }
  }

  private static float[] output(OrtSession.Result result, String name) throws OrtException {
    if (result.get(name).orElse(null) instanceof OnnxTensor tensor
        && tensor.getValue() instanceof float[] values) {
      return values;
    }
    throw new IllegalStateException("the network has no vector of floats named " + name);
  }

  private OnnxTensor floats(TensorMemory memory, float[] values) throws OrtException {
    FloatBuffer copy = memory.take(values.length * Float.BYTES).asFloatBuffer().put(0, values);
    return OnnxTensor.createTensor(environment, copy, new long[] {values.length});
  }

  private OnnxTensor bytes(TensorMemory memory, byte[] values, long... shape) throws OrtException {
    ByteBuffer copy = memory.take(values.length).put(0, values);
    return OnnxTensor.createTensor(environment, copy, shape, OnnxJavaType.UINT8);
  }

  private OnnxTensor numbers(
      TensorMemory memory, List<String> tokens, ToIntFunction<String> numberOf)
      throws OrtException {
    IntBuffer numbers = memory.take(tokens.size() * Integer.BYTES).asIntBuffer();
    tokens.forEach(token -> numbers.put(numberOf.applyAsInt(token)));
    return OnnxTensor.createTensor(environment, numbers.flip(), new long[] {tokens.size()});
  }

  private OnnxTensor piecesOf(TensorMemory memory, List<String> tokens) throws OrtException {
    if (pieces.size() > CACHED_TOKENS) {
      pieces.clear();
    }
    int width = manifest.piecesPerToken();
    IntBuffer rows = memory.take(tokens.size() * width * Integer.BYTES).asIntBuffer();
    for (String token : tokens) {
      int[] row = pieces.get(token);
      if (row == null) {
        row = manifest.row(token);
        pieces.put(token, row);
      }
      rows.put(row);
    }
    return OnnxTensor.createTensor(environment, rows.flip(), new long[] {tokens.size(), width});
  }

  @Override
  public void close() {
    lifetime.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        session.close();
      }
    } catch (OrtException e) {
      throw new IllegalStateException(e.getMessage(), e);
    } finally {
      lifetime.writeLock().unlock();
    }
  }
}
