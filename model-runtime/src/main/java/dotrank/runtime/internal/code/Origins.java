package dotrank.runtime.internal.code;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the earlier parts of a file bound in one scope, by the hash of a name's chain. Immutable.
 * Layers are merged so that each is more than twice as large as the next, which keeps them few.
 */
final class Origins {
  static final Origins NONE = new Origins(Map.of(), null, 0);

  private static final long PRIME = 0x9e3779b97f4a7c15L;

  private final Map<Integer, Origin> layer;
  private final @Nullable Origins earlier;
  private final long digest;

  private Origins(Map<Integer, Origin> layer, @Nullable Origins earlier, long digest) {
    this.layer = layer;
    this.earlier = earlier;
    this.digest = digest;
  }

  Origin get(Integer chain) {
    for (Origins origins = this; origins != null; origins = origins.earlier) {
      Origin origin = origins.layer.get(chain);
      if (origin != null) {
        return origin;
      }
    }
    return Origin.UNKNOWN;
  }

  Origins plus(Map<Integer, Origin> bound) {
    if (bound.isEmpty()) {
      return this;
    }
    long sum = 0;
    for (Map.Entry<Integer, Origin> entry : bound.entrySet()) {
      long pair = ((long) entry.getKey() << Integer.SIZE) + entry.getValue().hashCode();
      sum += (pair ^ (pair >>> 29)) * PRIME;
    }
    Map<Integer, Origin> top = bound;
    Origins below = this;
    for (; below != null && below.layer.size() <= 2 * top.size(); below = below.earlier) {
      Map<Integer, Origin> merged = new HashMap<>(below.layer);
      merged.putAll(top);
      top = merged;
    }
    return new Origins(top, below, Long.rotateLeft(digest, 23) * PRIME + sum);
  }

  /** Equal if the same names were bound in the same steps, as far as a 64-bit digest can tell. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origins origins && origins.digest == digest;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(digest);
  }
}
