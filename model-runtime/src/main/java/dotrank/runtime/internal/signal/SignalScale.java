package dotrank.runtime.internal.signal;

/**
 * How a signal's quantity becomes a byte. The network divides every byte by {@link #UNIT}, so the
 * scales are chosen to keep its inputs mostly between 0 and 3. StrictMath makes them the same on
 * every machine.
 */
public enum SignalScale {
  FLAG("32 if true."),
  AMOUNT("32 times the quantity, which is mostly between 0 and 2."),
  COUNT("12 times log2(1 + the count)."),
  SHARE("64 times the square root of the candidate's share of the sum over the list."),
  NEARNESS("80 at distance 0, 6 less each time the distance doubles, and at least 4."),
  RANK("The candidate's place in an order of the list, from 0, as a nearness.");

  static final int UNIT = 32;

  private static final double STEPS_PER_DOUBLING = 12;
  private static final int NEAREST = 80;

  /** Keeps "far away" apart from "never". */
  private static final int FARTHEST = 4;

  private static final double LOG_2 = StrictMath.log(2);

  /** Nearly every count is below this, and a look-up is far quicker than a logarithm. */
  private static final byte[] SMALL_COUNTS = new byte[4096];

  static {
    for (int count = 0; count < SMALL_COUNTS.length; count++) {
      SMALL_COUNTS[count] = rounded(STEPS_PER_DOUBLING * log2(1 + count));
    }
  }

  private final String description;

  SignalScale(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  static byte ofFlag(boolean holds) {
    return (byte) (holds ? UNIT : 0);
  }

  static byte ofAmount(double amount) {
    return rounded(UNIT * amount);
  }

  public static byte ofCount(int count) {
    return count < SMALL_COUNTS.length
        ? SMALL_COUNTS[count]
        : rounded(STEPS_PER_DOUBLING * log2(1.0 + count));
  }

  /** The root spreads the small shares, which most are, over more of the byte. */
  static byte ofShare(double share) {
    return rounded(2 * UNIT * Math.sqrt(share));
  }

  /** A negative distance means never. */
  static byte ofDistance(int distance) {
    return distance < 0
        ? 0
        : (byte) Math.max(FARTHEST, NEAREST - Byte.toUnsignedInt(ofCount(distance)) / 2);
  }

  public static double log2(double value) {
    return StrictMath.log(value) / LOG_2;
  }

  private static byte rounded(double value) {
    return (byte) Math.min(255, (int) (value + 0.5));
  }
}
