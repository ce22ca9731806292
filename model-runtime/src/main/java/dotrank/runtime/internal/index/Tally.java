package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Lanes;
import dotrank.runtime.internal.code.Row;
import dotrank.runtime.internal.code.Row.Role;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Trait;

/** How the known uses of one candidate compare with the cursor. */
public final class Tally {
  /** The overlap of two equal sets. */
  public static final int FULL_OVERLAP = 32;

  private static final int PREVIOUS = Facet.PREVIOUS.slot();

  private final Comparison comparison;
  private final Question question;
  private final long[] matches = new long[Lanes.WORDS];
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
  private int misfits;
  private double likeness;

  public Tally(Comparison comparison) {
    this.comparison = comparison;
    this.question = comparison.question;
  }

  /** Counts the {@link Row} that starts here, with its sequel, and returns its vote. */
  public double add(long[] words, int start) {
    return add(words, start, addSequel(words, start));
  }

  /** The same for a row whose sequel lies beyond the cursor. */
  public double addWithoutSequel(long[] words, int start) {
    return add(words, start, 0);
  }

  private double add(long[] words, int start, int arguments) {
    // No lane can overflow: the file and the project each show a few thousand rows at most.
    long[] asked = question.facets;
    long inLanes = 0;
    for (int word = 0; word < asked.length; word++) {
      long equal = Lanes.equal(words[start + word], asked[word]);
      matches[word] += equal;
      inLanes += equal;
    }
    int matched = Lanes.sum(inLanes);
    Role role = Row.role(words, start);
    char previous = Lanes.at(words[start + PREVIOUS / Lanes.IN_A_WORD], PREVIOUS);
    int fits = comparison.listed(previous);
    misfits += previous == Setting.ABSENT ? 0 : 1 - fits;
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
    int nearby = overlap(Row.nearbyNames(words, start), question.nearbyNames);
    int earlier = overlap(Row.earlierMembers(words, start), question.earlierMembers);
    mostFacets = Math.max(mostFacets, matched);
    mostNearby = Math.max(mostNearby, nearby);
    mostEarlier = Math.max(mostEarlier, earlier);
    bestArguments = Math.max(bestArguments, arguments);
    double vote = (double) (1L << ((4 * matched + nearby + earlier / 2 + 2 * arguments) / 5));
    likeness += vote;
    return vote;
  }

  /** Returns how ready to hand the sequel's names are at the cursor, from 0 to 6. */
  private int addSequel(long[] words, int start) {
    int traits = Row.traits(words, start);
    firstTraits += Lanes.spread(traits);
    otherTraits += Lanes.spread(traits >>> Lanes.IN_A_WORD);
    char firstName = Row.firstName(words, start);
    int first = question.names[firstName];
    argumentsMissing += firstName != 0 && first == 0 ? 1 : 0;
    return first + question.names[Row.secondName(words, start)];
  }

  private static int overlap(long some, long others) {
    return FULL_OVERLAP * Long.bitCount(some & others) / Long.bitCount(some | others | 1);
  }

  public int matches(Facet facet) {
    return Lanes.get(matches, 0, facet);
  }

  public int showing(Trait trait) {
    return Lanes.at(trait.slot() < Lanes.IN_A_WORD ? firstTraits : otherTraits, trait.slot());
  }

  public int mentions() {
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

  /** How ready to hand the arguments of the best use are at the cursor, from 0 to 6. */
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
  public int misfits() {
    return misfits;
  }

  /** A nearest-neighbour vote: a use counts about double for each thing shared with the cursor. */
  public double likeness() {
    return likeness;
  }
}
