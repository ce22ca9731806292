package dotrank.runtime.internal.index;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Mention.Role;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Trait;

/** How the known uses of one candidate compare with the cursor. */
public final class Tally {
  /** The overlap of two equal sets. */
  public static final int FULL_OVERLAP = 32;

  private final Question question;
  private final long[] matches = new long[Lanes.WORDS];
  private final int[] traits = new int[Trait.COUNT];
  private int uses;
  private int called;
  private int assigned;
  private int defined;
  private int mostFacets;
  private int mostNearby;
  private int mostEarlier;
  private int bestArguments;
  private int bestParameters;
  private int argumentsAtHand;
  private int argumentsMissing;
  private int fitting;
  private int fittingDefinitions;
  private int misfits;
  private double likeness;

  public Tally(Question question) {
    this.question = question;
  }

  /** Counts a row with its sequel, and returns its vote. */
  public double add(Uses file, int row) {
    return add(file, row, addSequel(file, row));
  }

  /** The same for a row whose sequel lies beyond the cursor. */
  public double addWithoutSequel(Uses file, int row) {
    return add(file, row, 0);
  }

  private double add(Uses file, int row, int arguments) {
    // A full lane would spill into its neighbour.
    boolean counted = uses + defined < Character.MAX_VALUE;
    int matched = 0;
    for (int word = 0; word < Lanes.WORDS; word++) {
      long equal = Lanes.equal(file.answers(row, word), question.facets[word]);
      matches[word] += counted ? equal : 0;
      matched += Long.bitCount(equal);
    }
    Role role = file.role(row);
    char previous = file.answer(row, Facet.PREVIOUS);
    int fits = question.listed.get(previous) ? 1 : 0;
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
    int nearby = overlap(file.nearbyNames(row), question.nearbyNames);
    int earlier = overlap(file.earlierMembers(row), question.earlierMembers);
    mostFacets = Math.max(mostFacets, matched);
    mostNearby = Math.max(mostNearby, nearby);
    mostEarlier = Math.max(mostEarlier, earlier);
    bestArguments = Math.max(bestArguments, arguments);
    double vote = (double) (1L << ((4 * matched + nearby + earlier / 2 + 2 * arguments) / 5));
    likeness += vote;
    return vote;
  }

  /** Returns how ready to hand the sequel's names are at the cursor, from 0 to 6. */
  private int addSequel(Uses file, int row) {
    for (int bits = file.traits(row); bits != 0; bits &= bits - 1) {
      traits[Integer.numberOfTrailingZeros(bits)]++;
    }
    char firstName = file.firstName(row);
    int first = question.names[firstName];
    argumentsAtHand += first >= Question.IN_SCOPE ? 1 : 0;
    argumentsMissing += firstName != 0 && first == 0 ? 1 : 0;
    return first + question.names[file.secondName(row)];
  }

  private static int overlap(long some, long others) {
    return FULL_OVERLAP * Long.bitCount(some & others) / Long.bitCount(some | others | 1);
  }

  public int matches(Facet facet) {
    return Lanes.get(matches, 0, facet);
  }

  public int showing(Trait trait) {
    return traits[trait.slot()];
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

  /** The mentions whose first argument or parameter is a name in the cursor's function. */
  public int argumentsAtHand() {
    return argumentsAtHand;
  }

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
