package dotrank.runtime.internal.network;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Native memory for the inputs of one thread's runs. ONNX Runtime would take new memory for each
 * tensor, which only a full garbage collection is sure to free.
 */
final class TensorMemory {
  /** Enough for a list of about a thousand candidates. */
  private static final int KEPT_BYTES = 256 << 10;

  /** A cache line. */
  private static final int ALIGNMENT = 64;

  private final ByteBuffer kept = ByteBuffer.allocateDirect(KEPT_BYTES);
  private int used;

  /** Whatever was taken before must no longer be in use. */
  TensorMemory reset() {
    used = 0;
    return this;
  }

  ByteBuffer take(int bytes) {
    if (bytes > KEPT_BYTES - used) {
      return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }
    ByteBuffer taken = kept.slice(used, bytes).order(ByteOrder.nativeOrder());
    used += (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return taken;
  }
}
