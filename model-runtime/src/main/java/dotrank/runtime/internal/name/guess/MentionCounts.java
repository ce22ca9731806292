package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.project.IndexedPath;
import org.jspecify.annotations.Nullable;

/**
 * How often one word is mentioned in each {@link Relation}: in the file, the project and the
 * corpus.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals never leave this class.
public final class MentionCounts {
  static final MentionCounts NONE = new MentionCounts();

  private static final int FILE = 0;
  private static final int PROJECT = 1;
  private static final int CORPUS = 2;

  /** One more than the least distance, so that 0 is none. */
  private static final int NEAREST = 3;

  private static final int WIDTH = 4;

  private final int[] counts = new int[WIDTH * Relation.ALL.size()];

  /** Empty while it is only known from the project, which has it at {@link #mention}. */
  String text = "";

  @Nullable IndexedPath file;
  long mention;

  /** Of the mentions above that are of the cursor's own kind. */
  int inStatement;

  int inFunction;

  /** The last position at which the callee declares it. */
  int position = -1;

  public int inFile(Relation relation) {
    return counts[WIDTH * relation.ordinal() + FILE];
  }

  /** In tokens, or -1. */
  public int distance(Relation relation) {
    return counts[WIDTH * relation.ordinal() + NEAREST] - 1;
  }

  public int inStatement() {
    return inStatement;
  }

  public int inFunction() {
    return inFunction;
  }

  /** In files. */
  public int inProject(Relation relation) {
    return counts[WIDTH * relation.ordinal() + PROJECT];
  }

  public int inCorpus(Relation relation) {
    return counts[WIDTH * relation.ordinal() + CORPUS];
  }

  /** Whether the user's code mentions it, or the corpus as the same kind of word. */
  public boolean bearsDirectly() {
    return Relation.ALL.stream()
        .anyMatch(
            how ->
                inFile(how) + inProject(how) > 0
                    || (how != Relation.OTHER_KIND && inCorpus(how) > 0));
  }

  /** A sum of logarithms of counts. */
  public double cheapScore() {
    double score = 0;
    for (Relation relation : Relation.ALL) {
      int distance = distance(relation);
      double near = distance < 0 ? 0 : Math.max(1, 6 - log(distance) / 3);
      score +=
          relation.weight
              * (near
                  + log(inFile(relation))
                  + 1.5 * log(inProject(relation))
                  + log(inCorpus(relation)) / 2);
    }
    return score;
  }

  void addInFile(Relation relation, int distance) {
    int at = WIDTH * relation.ordinal();
    boolean first = counts[at + FILE]++ == 0;
    counts[at + NEAREST] = first ? distance + 1 : Math.min(distance + 1, counts[at + NEAREST]);
  }

  void addInProject(Relation relation) {
    counts[WIDTH * relation.ordinal() + PROJECT]++;
  }

  void addInCorpus(Relation relation, int weight) {
    counts[WIDTH * relation.ordinal() + CORPUS] += weight;
  }

  /** The count's number of bits, which is quicker than a logarithm. */
  public static double log(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count);
  }
}
