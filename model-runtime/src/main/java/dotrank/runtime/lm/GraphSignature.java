package dotrank.runtime.lm;

/** The inputs and outputs of a converted graph, on which its writer and {@link Decoder} agree. */
public final class GraphSignature {
  /** How many tokens the cache holds. */
  public static final int CAPACITY = 448;

  public static final String EMBEDDINGS = "embeddings";
  public static final String POSITIONS = "positions";
  public static final String MASK = "mask";
  public static final String LAST_SLOT = "last_slot";
  public static final String TOTAL = "total";
  public static final String ROWS = "rows";
  public static final String PROBABILITIES = "probabilities";

  private GraphSignature() {}

  /** The input with the keys (2 × layer) or the values (2 × layer + 1) so far. */
  public static String past(int index) {
    return "past." + index;
  }

  /** The output that goes with {@link #past}. Given the same memory, it is updated in place. */
  public static String present(int index) {
    return "present." + index;
  }
}
