package dotrank.runtime.internal.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The names that are scored together, each in a <em>row</em>: first items of the analyzer's, then
 * dotrank's guesses. The analyzer's other items are not scored; their rows follow, the best first.
 */
public final class CandidateList {
  private final List<CandidateName> offered;
  private final int[] bestFirst;
  private final int offeredCount;
  private final List<CandidateName> names;
  private final boolean open;

  /**
   * @param offered the analyzer's whole list
   * @param bestFirst its indexes: those that are scored, and then the rest in their order
   * @param offeredCount how many are scored
   * @param open whether the wanted member may be in no scored row, so that this is scored as a
   *     choice too
   */
  public CandidateList(
      List<CandidateName> offered,
      int[] bestFirst,
      int offeredCount,
      List<CandidateName> guesses,
      boolean open) {
    this.offered = offered;
    this.bestFirst = bestFirst;
    this.offeredCount = offeredCount;
    this.open = open;
    this.names = new ArrayList<>(offeredCount + guesses.size());
    for (int row = 0; row < offeredCount; row++) {
      names.add(offered.get(bestFirst[row]));
    }
    names.addAll(guesses);
  }

  /** The analyzer's list as it is, taken to hold the wanted member. */
  public static CandidateList offered(List<CandidateName> names) {
    int[] all = IntStream.range(0, names.size()).toArray();
    return new CandidateList(names, all, all.length, List.of(), /* open= */ false);
  }

  /** For a cursor at which the analyzer offers nothing. */
  public static CandidateList guessed(List<CandidateName> names) {
    return new CandidateList(List.of(), new int[0], 0, names, /* open= */ true);
  }

  /** The same rows for a list that holds item {@code i} of this one at {@code indexes[i]}. */
  public CandidateList within(List<CandidateName> list, int[] indexes) {
    int[] moved = new int[bestFirst.length];
    Arrays.setAll(moved, i -> indexes[bestFirst[i]]);
    return new CandidateList(list, moved, offeredCount, guesses(), open);
  }

  public List<CandidateName> guesses() {
    return names.subList(offeredCount, names.size());
  }

  /** Those that are scored, by row. */
  public List<CandidateName> names() {
    return names;
  }

  public List<String> texts() {
    return names.stream().map(CandidateName::text).toList();
  }

  /** How many rows are scored. */
  public int size() {
    return names.size();
  }

  /** How many of those are the analyzer's. */
  public int offeredCount() {
    return offeredCount;
  }

  public boolean open() {
    return open;
  }

  /** The analyzer's whole list. */
  public List<CandidateName> offered() {
    return offered;
  }

  /** How many rows there are, counting the unscored items. */
  public int sizeWithUnscored() {
    return names.size() + offered.size() - offeredCount;
  }

  public boolean isGuess(int row) {
    return row >= offeredCount && row < names.size();
  }

  /** The row's index in {@link #offered}, or -1 for a guess. */
  public int itemOf(int row) {
    return isGuess(row) ? -1 : bestFirst[row < offeredCount ? row : row - size() + offeredCount];
  }

  public CandidateName nameOf(int row) {
    return row < names.size() ? names.get(row) : offered.get(itemOf(row));
  }

  /**
   * Whether the analyzer seems to know what the receiver is. If not, it offers nothing, or the
   * members that every object has. A module and a function have others, though none may be public.
   */
  public static boolean showsType(List<CandidateName> offered) {
    for (CandidateName name : offered) {
      if (!name.isPrivate() || name.text().equals("__file__") || name.text().equals("__code__")) {
        return true;
      }
    }
    return false;
  }
}
