package dotrank.runtime.internal.line.source;

/**
 * Some pieces that a line may repeat.
 *
 * @param distance in the open file, how many pieces lie between it and the cursor's line
 * @param near whether it is near enough to be compared at every piece
 */
public record Passage(Pieces pieces, int from, int to, Place place, int distance, boolean near) {
  /** Where it lies. */
  public enum Place {
    ABOVE,
    BELOW,
    /** In one of the files that were edited last. */
    RECENT,
    PROJECT
  }

  /** How many pieces lie between this one and the cursor's line, or 0 in another file. */
  public int distanceOf(int piece) {
    return switch (place) {
      case ABOVE -> distance + to - piece;
      case BELOW -> distance + piece - from;
      case RECENT, PROJECT -> 0;
    };
  }
}
