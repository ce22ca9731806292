package dotrank.runtime.internal.project;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.MemberTrait;
import dotrank.runtime.internal.parser.PackedOccurrence;
import dotrank.runtime.internal.parser.PackedOccurrence.Role;
import dotrank.runtime.internal.parser.PackedShorts;

/** How the known uses of one candidate compare with the cursor. */
public final class MatchCounts {
  /** The overlap of two equal sets. */
  public static final int FULL_OVERLAP = 32;

  private static final int PREVIOUS = Facet.PREVIOUS.slot();

  private final CandidateQuery candidateQuery;
  private final IndexQuery query;
  private final long[] matches = new long[PackedShorts.WORDS];
  private long firstTraits;
  private long otherTraits;
  private int uses;
  private int called;
  private int assigned;
  private int defined;
  private int mostFacets;
  private int mostNearby;
  private int mostEarlier;
  private int bestArguments;
  private int bestParameters;
  private int argumentsMissing;
  private int fitting;
  private int fittingDefinitions;
  private int notFitting;
  private double likeness;

  public MatchCounts(CandidateQuery candidateQuery) {
    this.candidateQuery = candidateQuery;
    this.query = candidateQuery.query;
  }

  /**
   * Counts the {@link PackedOccurrence} that starts here, with its trailing context, and returns
   * its vote.
   */
  public double add(long[] words, int start) {
    return add(words, start, addTrailing(words, start));
  }

  /** The same for a row whose trailing context lies beyond the cursor. */
  public double addWithoutTrailing(long[] words, int start) {
    return add(words, start, 0);
  }

  private double add(long[] words, int start, int arguments) {
    // No lane can overflow: the file and the project each show a few thousand rows at most.
    long[] asked = query.facets;
    long inLanes = 0;
    for (int word = 0; word < asked.length; word++) {
      long equal = PackedShorts.equal(words[start + word], asked[word]);
      matches[word] += equal;
      inLanes += equal;
    }
    int matched = PackedShorts.sum(inLanes);
    Role role = PackedOccurrence.role(words, start);
    char previous = PackedShorts.at(words[start + PREVIOUS / PackedShorts.IN_A_WORD], PREVIOUS);
    int fits = candidateQuery.listed(previous);
    notFitting += previous == FacetValues.ABSENT ? 0 : 1 - fits;
    if (role == Role.DEFINED) {
      defined++;
      fittingDefinitions += fits;
      bestParameters = Math.max(bestParameters, arguments);
      return 0;
    }
    uses++;
    fitting += fits;
    called += role == Role.CALLED ? 1 : 0;
    assigned += role == Role.ASSIGNED ? 1 : 0;
    int nearby = overlap(PackedOccurrence.nearbyNames(words, start), query.nearbyNames);
    int earlier = overlap(PackedOccurrence.earlierMembers(words, start), query.earlierMembers);
    mostFacets = Math.max(mostFacets, matched);
    mostNearby = Math.max(mostNearby, nearby);
    mostEarlier = Math.max(mostEarlier, earlier);
    bestArguments = Math.max(bestArguments, arguments);
    // Five points double a vote. A shared facet is worth four, and wholly shared names 32. The
    // weights are set by hand, and the network learns how far to trust the result.
    double vote = (double) (1L << ((4 * matched + nearby + earlier / 2 + 2 * arguments) / 5));
    likeness += vote;
    return vote;
  }

  /** Returns how available the trailing context's names are at the cursor, from 0 to 6. */
  private int addTrailing(long[] words, int start) {
    int traits = PackedOccurrence.traits(words, start);
    firstTraits += PackedShorts.spread(traits);
    otherTraits += PackedShorts.spread(traits >>> PackedShorts.IN_A_WORD);
    char firstName = PackedOccurrence.firstName(words, start);
    int first = query.names[firstName];
    argumentsMissing += firstName != 0 && first == 0 ? 1 : 0;
    return first + query.names[PackedOccurrence.secondName(words, start)];
  }

  private static int overlap(long some, long others) {
    // The Jaccard index of two bit sets. The extra bit avoids a division by 0.
    return FULL_OVERLAP * Long.bitCount(some & others) / Long.bitCount(some | others | 1);
  }

  public int matches(Facet facet) {
    return PackedShorts.get(matches, 0, facet);
  }

  public int showing(MemberTrait trait) {
    return PackedShorts.at(
        trait.slot() < PackedShorts.IN_A_WORD ? firstTraits : otherTraits, trait.slot());
  }

  public int occurrences() {
    return uses + defined;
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

  /** The uses that are no assignment. */
  public int reads() {
    return uses - assigned;
  }

  /** The most facets that any one use shares with the cursor. */
  public int mostFacets() {
    return mostFacets;
  }

  /** The best overlap of one use's nearby names with the cursor's. */
  public int mostNearby() {
    return mostNearby;
  }

  /** The same for the members that its function had used before it. */
  public int mostEarlier() {
    return mostEarlier;
  }

  /** How available the arguments of the best use are at the cursor, from 0 to 6. */
  public int bestArguments() {
    return bestArguments;
  }

  /** The same for the parameters of the best definition. */
  public int bestParameters() {
    return bestParameters;
  }

  /** The mentions whose first argument or parameter is no name in the cursor's function. */
  public int argumentsMissing() {
    return argumentsMissing;
  }

  /** The uses whose receiver's previous member is a candidate too: likely of the cursor's type. */
  public int fitting() {
    return fitting;
  }

  public int fittingDefinitions() {
    return fittingDefinitions;
  }

  /** The mentions that follow a member which is no candidate: likely of another type. */
  public int notFitting() {
    return notFitting;
  }

  /** A nearest-neighbour vote: a use counts about double for each thing shared with the cursor. */
  public double likeness() {
    return likeness;
  }
}
