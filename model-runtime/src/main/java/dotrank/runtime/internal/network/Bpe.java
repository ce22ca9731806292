package dotrank.runtime.internal.network;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Byte-pair encoding. Without merges, it splits into characters. */
public final class Bpe implements Splitter {
  /** Merging is quadratic, and only the first few pieces are read. Training cuts here too. */
  private static final int LONGEST_TOKEN = 64;

  private static final int NO_MERGE = Integer.MAX_VALUE;

  private final IntIntHashMap pieceOfCharacter;

  /** The pairs of pieces that merge, numbered in the order in which they do. */
  private final LongIntHashMap rankOfPair;

  private final int[] pieceOfRank;

  /**
   * Piece 0 is the unknown one, the alphabet's characters follow, and then each merge adds a piece,
   * unless an earlier merge spelled the same. A merge is two pieces with a space between them.
   */
  public Bpe(String alphabet, List<String> mergeList) {
    pieceOfCharacter = new IntIntHashMap(alphabet.length());
    rankOfPair = new LongIntHashMap(mergeList.size());
    pieceOfRank = new int[mergeList.size()];
    Map<String, Integer> pieces = new HashMap<>(2 * mergeList.size());
    for (int character : alphabet.codePoints().toArray()) {
      pieceOfCharacter.put(character, pieces.size() + 1);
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
      rankOfPair.putIfAbsent(pair(left, right), rankOfPair.size());
      pieceOfRank[rankOfPair.get(pair(left, right))] =
          pieces.computeIfAbsent(parts[0] + parts[1], text -> next);
    }
  }

  @Override
  public int[] split(String token) {
    int[] pieces = new int[Math.max(1, Math.min(token.length(), LONGEST_TOKEN))];
    int count = 0;
    for (int i = 0; i < token.length() && count < pieces.length; ) {
      int character = token.codePointAt(i);
      pieces[count++] = pieceOfCharacter.getOrDefault(character, UNKNOWN);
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
      pieces[best] = pieceOfRank[ranks[best]];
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
    return i + 1 < count
        ? rankOfPair.getOrDefault(pair(pieces[i], pieces[i + 1]), NO_MERGE)
        : NO_MERGE;
  }

  private static long pair(int left, int right) {
    return (long) left << Integer.SIZE | right;
  }
}
