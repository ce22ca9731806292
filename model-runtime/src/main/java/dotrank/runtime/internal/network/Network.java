package dotrank.runtime.internal.network;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Runs {@code model.onnx}. The graph takes and returns the GRU's state, so the context can be read
 * while the analyzer is still working, and only its last token waits for the candidates.
 */
public final class Network implements AutoCloseable {
  private static final int CACHED_TOKENS = 8192;

  @SuppressWarnings("ArrayRecordComponent") // Only carried out of one call, never compared.
  private record Output(float[] scores, float[] state) {}

  private final OrtEnvironment environment;
  private final OrtSession session;
  private final Manifest manifest;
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
    var state = session.getInputInfo().get("state");
    this.stateSize =
        state != null && state.getInfo() instanceof TensorInfo tensor
            ? (int) tensor.getNumElements()
            : 0;
  }

  public static Network open(byte[] onnx, Manifest manifest) throws UnusableModel {
    OrtEnvironment environment;
    try {
      environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      environment.setTelemetry(false);
    } catch (LinkageError | OrtException | RuntimeException e) {
      throw UnusableModel.noNativeLibrary(e.getCause() == null ? e : e.getCause());
    }
    Network network;
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      // One quiet thread and no arena: the model is small, and idle CPU and memory are not free.
      options.setIntraOpNumThreads(1);
      options.setInterOpNumThreads(1);
      options.setCPUArenaAllocator(false);
      options.setMemoryPatternOptimization(false);
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      options.addConfigEntry("session.intra_op.allow_spinning", "0");
      network = new Network(environment, environment.createSession(onnx, options), manifest);
    } catch (OrtException e) {
      throw UnusableModel.damaged("ONNX Runtime rejects model.onnx (" + e.getMessage() + ")");
    }
    try {
      network.read(List.of("."));
      return network;
    } catch (IllegalStateException e) {
      network.close();
      throw UnusableModel.damaged("model.onnx does not fit model.json (" + e.getMessage() + ")");
    }
  }

  /** The GRU's state after these tokens. */
  public float[] read(List<String> context) {
    float[] start = new float[stateSize];
    if (context.isEmpty()) {
      return start;
    }
    List<String> noCues = Collections.nCopies(manifest.cues().size(), ".");
    return run(start, context, noCues, List.of("."), new float[manifest.signals().size()]).state();
  }

  /** Each candidate's score, after the state and the rest of the context. Signals go row by row. */
  public float[] score(
      float[] state,
      List<String> context,
      List<String> cues,
      List<String> candidates,
      float[] signals) {
    return run(state, context, cues, candidates, signals).scores();
  }

  private Output run(
      float[] state,
      List<String> context,
      List<String> cues,
      List<String> candidates,
      float[] signals) {
    lifetime.readLock().lock();
    try (OnnxTensor stateIn = floats(state, stateSize);
        OnnxTensor contextIn = piecesOf(context);
        OnnxTensor cuesIn = piecesOf(cues);
        OnnxTensor candidatesIn = piecesOf(candidates);
        OnnxTensor signalsIn = floats(signals, candidates.size(), manifest.signals().size());
        OrtSession.Result result =
            session.run(
                Map.of(
                    "state",
                    stateIn,
                    "context",
                    contextIn,
                    "cues",
                    cuesIn,
                    "candidates",
                    candidatesIn,
                    "signals",
                    signalsIn))) {
      return new Output(output(result, "scores"), output(result, "next_state"));
    } catch (OrtException e) {
      throw new IllegalStateException(e.getMessage(), e);
    } finally {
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

  private OnnxTensor floats(float[] values, long... shape) throws OrtException {
    return OnnxTensor.createTensor(environment, FloatBuffer.wrap(values), shape);
  }

  private OnnxTensor piecesOf(List<String> tokens) throws OrtException {
    if (pieces.size() > CACHED_TOKENS) {
      pieces.clear();
    }
    int width = manifest.piecesPerToken();
    IntBuffer rows = IntBuffer.allocate(tokens.size() * width);
    for (String token : tokens) {
      rows.put(pieces.computeIfAbsent(token, text -> manifest.bpe().row(text, width)));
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
