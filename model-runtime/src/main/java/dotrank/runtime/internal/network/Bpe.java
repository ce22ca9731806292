package dotrank.runtime.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Splits a token into the pieces that the model has vectors for. */
public final class Bpe {
  /** The piece that stands for a character that training never saw. */
  private static final int UNKNOWN = 0;

  private static final int LONGEST_TOKEN = 64;

  private record Merge(int rank, int piece) {}

  private final Map<Integer, Integer> characters = new HashMap<>();
  private final Map<Long, Merge> merges = new HashMap<>();

  /**
   * Piece 0 is the unknown one, the alphabet's characters follow, and then each merge adds a piece,
   * unless an earlier merge spelled the same. A merge is two pieces with a space between them.
   */
  public Bpe(String alphabet, List<String> mergeList) {
    Map<String, Integer> pieces = new HashMap<>();
    for (int character : alphabet.codePoints().toArray()) {
      characters.put(character, pieces.size() + 1);
      pieces.put(Character.toString(character), pieces.size() + 1);
    }
    for (String merge : mergeList) {
      String[] parts = merge.split(" ", -1);
      Integer left = pieces.get(parts[0]);
      Integer right = parts.length == 2 ? pieces.get(parts[1]) : null;
      if (left == null || right == null) {
        throw new IllegalArgumentException("the merge \"" + merge + "\" joins unknown pieces");
      }
      int next = pieces.size() + 1;
      int piece = pieces.computeIfAbsent(parts[0] + parts[1], text -> next);
      merges.put(pair(left, right), new Merge(merges.size(), piece));
    }
  }

  public int[] split(String token) {
    List<Integer> pieces = new ArrayList<>();
    token
        .codePoints()
        .limit(LONGEST_TOKEN)
        .forEach(c -> pieces.add(characters.getOrDefault(c, UNKNOWN)));
    while (true) {
      Merge best = null;
      int at = 0;
      for (int i = 0; i + 1 < pieces.size(); i++) {
        Merge merge = merges.get(pair(pieces.get(i), pieces.get(i + 1)));
        if (merge != null && (best == null || merge.rank() < best.rank())) {
          best = merge;
          at = i;
        }
      }
      if (best == null) {
        return pieces.isEmpty()
            ? new int[] {UNKNOWN}
            : pieces.stream().mapToInt(piece -> piece).toArray();
      }
      pieces.set(at, best.piece());
      pieces.remove(at + 1);
    }
  }

  /** The first {@code width} pieces, filled up with the last: a maximum ignores repeats. */
  int[] row(String token, int width) {
    int[] pieces = split(token);
    int[] row = Arrays.copyOf(pieces, width);
    Arrays.fill(row, Math.min(pieces.length, width), width, pieces[pieces.length - 1]);
    return row;
  }

  private static long pair(int left, int right) {
    // An odd multiplier is one to one, and spreads keys that would share Long's hash code.
    return ((long) left << Integer.SIZE | right) * 0x9e3779b97f4a7c15L;
  }
}
