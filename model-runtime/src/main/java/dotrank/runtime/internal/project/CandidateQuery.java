package dotrank.runtime.internal.project;

import dotrank.runtime.internal.parser.FacetValues;

/** An {@link IndexQuery} together with the list of candidates. */
public final class CandidateQuery {
  final IndexQuery query;

  /** A bit for every value that a facet can have. */
  private final long[] listed = new long[(Character.MAX_VALUE + 1) / Long.SIZE];

  /** {@code candidates} are the hashes of their names. */
  public CandidateQuery(IndexQuery query, int[] candidates) {
    this.query = query;
    for (int candidate : candidates) {
      char value = FacetValues.valueOf(candidate);
      listed[value / Long.SIZE] |= 1L << value;
    }
  }

  /** 1 if this value of a facet names a candidate, else 0: a number, so that no loop branches. */
  int listed(char value) {
    // The quick compiler would not turn a division by 64 into this shift. The second is modulo 64.
    return (int) (listed[value >>> 6] >>> value) & 1;
  }
}
