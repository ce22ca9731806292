package dotrank.runtime.internal.network;

/** Splits a token into the pieces that the model has vectors for. */
public interface Splitter {
  /** The piece that stands for what training never saw. */
  int UNKNOWN = 0;

  /** At least one piece. */
  int[] split(String token);
}
