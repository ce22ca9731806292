package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention.Role;

/** How the known uses of one candidate compare with the cursor. */
public final class Tally {
  private static final int NEARBY_STEPS = 8;

  private final char[] question;
  private final long nearbyNames;
  private final int[] matches = new int[Facet.COUNT];
  private int uses;
  private int called;
  private int assigned;
  private int defined;
  private int mostFacets;
  private int mostNearby;
  private double likeness;

  public Tally(char[] question, long nearbyNames) {
    this.question = question;
    this.nearbyNames = nearbyNames;
  }

  public void add(Uses file, int row) {
    char[] answers = file.answers;
    int offset = row * Facet.COUNT;
    int matched = 0;
    for (int slot = 0; slot < question.length; slot++) {
      int equal = ((answers[offset + slot] ^ question[slot]) - 1) >>> 31;
      matches[slot] += equal;
      matched += equal;
    }
    Role role = file.roles[row];
    if (role == Role.DEFINED) {
      defined++;
      return;
    }
    uses++;
    called += role == Role.CALLED ? 1 : 0;
    assigned += role == Role.ASSIGNED ? 1 : 0;
    long theirs = file.nearbyNames[row];
    int nearby =
        4
            * NEARBY_STEPS
            * Long.bitCount(theirs & nearbyNames)
            / Long.bitCount(theirs | nearbyNames | 1);
    mostFacets = Math.max(mostFacets, matched);
    mostNearby = Math.max(mostNearby, nearby);
    likeness += (double) (1L << (matched + nearby / 4));
  }

  public int matches(Facet facet) {
    return matches[facet.slot()];
  }

  public int uses() {
    return uses;
  }

  public int called() {
    return called;
  }

  public int assigned() {
    return assigned;
  }

  public int defined() {
    return defined;
  }

  /** The most facets that any one use shares with the cursor. */
  public int mostFacets() {
    return mostFacets;
  }

  /** The best overlap of one use's nearby names with the cursor's, from 0 to 32. */
  public int mostNearby() {
    return mostNearby;
  }

  /** A nearest-neighbour vote: each use counts double for each thing it shares with the cursor. */
  public double likeness() {
    return likeness;
  }
}
