package dotrank.runtime.internal.parser;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the earlier chunks of a file bound in one scope, by the hash of a name's chain. Immutable.
 * Layers are merged so that each is more than twice as large as the next, which keeps them few.
 */
final class OriginTable {
  static final OriginTable NONE = new OriginTable(Map.of(), null, 0);

  /** 2^64 divided by the golden ratio, which spreads the bits of what it multiplies. */
  private static final long PRIME = 0x9e3779b97f4a7c15L;

  private final Map<Integer, Origin> layer;
  private final @Nullable OriginTable earlier;
  private final long digest;

  private OriginTable(Map<Integer, Origin> layer, @Nullable OriginTable earlier, long digest) {
    this.layer = layer;
    this.earlier = earlier;
    this.digest = digest;
  }

  Origin get(Integer chain) {
    for (OriginTable origins = this; origins != null; origins = origins.earlier) {
      Origin origin = origins.layer.get(chain);
      if (origin != null) {
        return origin;
      }
    }
    return Origin.UNKNOWN;
  }

  OriginTable plus(Map<Integer, Origin> bound) {
    if (bound.isEmpty()) {
      return this;
    }
    // A sum, so that the order of a map does not count. The rotation below makes that of layers
    // count.
    long sum = 0;
    for (Map.Entry<Integer, Origin> entry : bound.entrySet()) {
      long pair = ((long) entry.getKey() << Integer.SIZE) + entry.getValue().hashCode();
      sum += (pair ^ (pair >>> 29)) * PRIME;
    }
    Map<Integer, Origin> top = bound;
    OriginTable below = this;
    for (; below != null && below.layer.size() <= 2 * top.size(); below = below.earlier) {
      Map<Integer, Origin> merged = new HashMap<>(below.layer);
      merged.putAll(top);
      top = merged;
    }
    return new OriginTable(top, below, Long.rotateLeft(digest, 23) * PRIME + sum);
  }

  /** Equal if the same names were bound in the same steps, as far as a 64-bit digest can tell. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OriginTable origins && origins.digest == digest;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(digest);
  }
}
