package dotrank.runtime.internal.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the network's state after a context, and carries it from one letter of a word to the next.
 * It cannot be carried to another dot, whose window of tokens starts elsewhere. Thread-safe.
 */
public final class ContextReader {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Read(List<String> context, float[] state) {}

  private final Network network;
  private volatile @Nullable Read last;

  public ContextReader(Network network) {
    this.network = network;
  }

  Network network() {
    return network;
  }

  /** Not to be changed. */
  float[] stateAfter(List<String> context) {
    Read read = last;
    if (read == null || !read.context.equals(context)) {
      read = new Read(context, network.read(context));
      last = read;
    }
    return read.state;
  }
}
