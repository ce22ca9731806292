package dotrank.runtime.internal.network;

import dotrank.runtime.internal.text.LongIndex;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Byte-pair encoding. Without merges, it splits into characters. */
final class Bpe implements Splitter {
  private static final int LONGEST_TOKEN = 64;

  private static final int NO_MERGE = Integer.MAX_VALUE;

  /** Numbers the characters, and the pairs of pieces in the order in which they merge. */
  private final LongIndex characters;

  private final LongIndex pairs;

  // By those numbers.
  private final int[] pieceOfCharacter;
  private final int[] pieceOfPair;

  /**
   * Piece 0 is the unknown one, the alphabet's characters follow, and then each merge adds a piece,
   * unless an earlier merge spelled the same. A merge is two pieces with a space between them.
   */
  Bpe(String alphabet, List<String> mergeList) {
    characters = new LongIndex(alphabet.length());
    pairs = new LongIndex(mergeList.size());
    pieceOfCharacter = new int[alphabet.length()];
    pieceOfPair = new int[mergeList.size()];
    Map<String, Integer> pieces = new HashMap<>(2 * mergeList.size());
    for (int character : alphabet.codePoints().toArray()) {
      pieceOfCharacter[characters.add(character)] = pieces.size() + 1;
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
      pieceOfPair[pairs.add(pair(left, right))] =
          pieces.computeIfAbsent(parts[0] + parts[1], text -> next);
    }
  }

  @Override
  public int[] split(String token) {
    int[] pieces = new int[Math.max(1, Math.min(token.length(), LONGEST_TOKEN))];
    int count = 0;
    for (int i = 0; i < token.length() && count < pieces.length; ) {
      int character = token.codePointAt(i);
      int number = characters.get(character);
      pieces[count++] = number == LongIndex.ABSENT ? UNKNOWN : pieceOfCharacter[number];
      i += Character.charCount(character);
    }
    // The rank of the merge that joins each piece to the next.
    int[] ranks = new int[pieces.length];
    for (int i = 0; i < count; i++) {
      ranks[i] = rankAt(pieces, i, count);
    }
    while (count > 1) {
      int best = 0;
      for (int i = 1; i < count; i++) {
        best = ranks[i] < ranks[best] ? i : best;
      }
      if (ranks[best] == NO_MERGE) {
        break;
      }
      pieces[best] = pieceOfPair[ranks[best]];
      count--;
      System.arraycopy(pieces, best + 2, pieces, best + 1, count - best - 1);
      System.arraycopy(ranks, best + 2, ranks, best + 1, count - best - 1);
      for (int i = Math.max(0, best - 1); i <= best; i++) {
        ranks[i] = rankAt(pieces, i, count);
      }
    }
    return Arrays.copyOf(pieces, Math.max(1, count));
  }

  private int rankAt(int[] pieces, int i, int count) {
    int rank = i + 1 < count ? pairs.get(pair(pieces[i], pieces[i + 1])) : LongIndex.ABSENT;
    return rank == LongIndex.ABSENT ? NO_MERGE : rank;
  }

  private static long pair(int left, int right) {
    return (long) left << Integer.SIZE | right;
  }
}
