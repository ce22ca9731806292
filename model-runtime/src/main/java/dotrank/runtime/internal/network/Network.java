package dotrank.runtime.internal.network;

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
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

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

  /**
   * What one of the two networks reads.
   *
   * @param cues indexes into the cues of its task
   */
  public record Inputs(int contextTokens, List<Integer> cues, int signals) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Read(List<String> context, float[] state) {}

  private enum Part {
    MEMBERS,
    NAMES
  }

  @SuppressWarnings("ArrayRecordComponent") // Only carried out of one call, never compared.
  private record Output(float[] scores, float[] state) {}

  private final OrtEnvironment environment;
  private final OrtSession session;
  private final TokenEncoder encoder;
  private final Inputs ofMembers;
  private final Optional<Inputs> ofNames;
  private final List<String> inputs;
  private final int stateSize;
  private final Map<String, int[]> pieces = new ConcurrentHashMap<>();

  /** Closing a session while it runs would crash the JVM. */
  private final ReadWriteLock lifetime = new ReentrantReadWriteLock();

  private boolean closed;

  /**
   * It serves the next letter of a word, but no other dot, whose window of tokens starts elsewhere.
   */
  private volatile @Nullable Read lastRead;

  private Network(
      OrtEnvironment environment,
      OrtSession session,
      TokenEncoder encoder,
      Inputs ofMembers,
      Optional<Inputs> ofNames)
      throws OrtException {
    this.environment = environment;
    this.session = session;
    this.encoder = encoder;
    this.ofMembers = ofMembers;
    this.ofNames = ofNames;
    this.inputs = List.copyOf(session.getInputNames());
    var state = session.getInputInfo().get("state");
    this.stateSize =
        state != null && state.getInfo() instanceof TensorInfo tensor
            ? (int) tensor.getNumElements()
            : 0;
  }

  public static Network open(
      byte[] onnx, TokenEncoder encoder, Inputs ofMembers, Optional<Inputs> ofNames)
      throws UnusableModelException {
    OrtEnvironment environment;
    try {
      environment = OnnxSessions.environment();
    } catch (LinkageError | OrtException | RuntimeException e) {
      throw UnusableModelException.noNativeLibrary(e.getCause() == null ? e : e.getCause());
    }
    Network network;
    try (OrtSession.SessionOptions options = OnnxSessions.quietOptions()) {
      network =
          new Network(
              environment, environment.createSession(onnx, options), encoder, ofMembers, ofNames);
    } catch (OrtException e) {
      throw UnusableModelException.damaged(
          "ONNX Runtime rejects model.onnx (" + e.getMessage() + ")");
    }
    try {
      network.runBlank(Part.MEMBERS, ofMembers, DOT);
      ofNames.ifPresent(names -> network.runBlank(Part.NAMES, names, DOT));
      return network;
    } catch (IllegalStateException e) {
      network.close();
      throw UnusableModelException.damaged(
          "model.onnx does not fit model.json (" + e.getMessage() + ")");
    }
  }

  /** {@code lastTokens} gives at most so many tokens, up to and with the dot. */
  public Scorer atDot(IntFunction<List<String>> lastTokens) {
    return new Scorer() {
      private float @Nullable [] state;

      @Override
      public void readAhead() {
        state();
      }

      @Override
      public float[] scores(List<String> cues, List<String> names, byte[] signals) {
        return checked(run(Part.MEMBERS, state(), DOT, "", among(cues, ofMembers), names, signals));
      }

      /** After all but the dot, which goes in together with the candidates. */
      private synchronized float[] state() {
        if (state == null) {
          List<String> context = lastTokens.apply(ofMembers.contextTokens);
          state = stateAfter(context.subList(0, context.size() - 1));
        }
        return state;
      }
    };
  }

  /** The network for names reads so few tokens that it carries no state. */
  public Scorer atName(IntFunction<List<String>> lastTokens) {
    Inputs read = ofNames.orElseThrow();
    List<String> context = lastTokens.apply(read.contextTokens);
    return (cues, names, signals) ->
        checked(
            run(Part.NAMES, new float[stateSize], context, "", among(cues, read), names, signals));
  }

  private float[] stateAfter(List<String> context) {
    Read read = lastRead;
    if (read == null || !read.context.equals(context)) {
      read =
          new Read(
              context,
              context.isEmpty()
                  ? new float[stateSize]
                  : runBlank(Part.MEMBERS, ofMembers, context).state());
      lastRead = read;
    }
    return read.state;
  }

  /** Reads the context, with one blank candidate. */
  private Output runBlank(Part part, Inputs read, List<String> context) {
    List<String> noCues = Collections.nCopies(read.cues.size(), ".");
    String receiver = context.get(context.size() - 1);
    return run(part, new float[stateSize], context, receiver, noCues, DOT, new byte[read.signals]);
  }

  private static List<String> among(List<String> cues, Inputs read) {
    return read.cues.stream().map(cues::get).toList();
  }

  private static float[] checked(Output output) {
    for (float score : output.scores) {
      if (!Float.isFinite(score)) {
        throw new IllegalStateException("The model gave a score that is not a number");
      }
    }
    return output.scores;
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
              case "members" -> numbers(memory, candidates, encoder.members()::numberOf);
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
    int width = encoder.width();
    IntBuffer rows = memory.take(tokens.size() * width * Integer.BYTES).asIntBuffer();
    for (String token : tokens) {
      int[] row = pieces.get(token);
      if (row == null) {
        row = encoder.row(token);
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
