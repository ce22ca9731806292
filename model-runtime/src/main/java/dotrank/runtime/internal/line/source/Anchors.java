package dotrank.runtime.internal.line.source;

import dotrank.runtime.internal.syntax.Hashes;
import java.util.function.IntUnaryOperator;

/**
 * Finds the places in some pieces that follow the same one or two words, with the signs among and
 * after them. It spares a long or distant text the comparison at every piece.
 */
public final class Anchors {
  /** Places are kept as chars. A longer text is found only up to there. */
  private static final int MOST_PIECES = Character.MAX_VALUE;

  private static final int LONGEST = 10;

  private final char[][] heads = new char[2][];
  private final char[][] next = new char[2][];

  Anchors(Pieces pieces) {
    int size = Math.min(pieces.size(), MOST_PIECES);
    IntUnaryOperator hashes = pieces::hash;
    IntUnaryOperator flags = pieces::flags;
    for (int words = 1; words <= 2; words++) {
      char[] head = new char[Integer.highestOneBit(size)];
      char[] chain = new char[size];
      for (int place = 1; place < size; place++) {
        int bucket = keyBefore(hashes, flags, place, words) & (head.length - 1);
        chain[place] = head[bucket];
        head[bucket] = (char) place;
      }
      heads[words - 1] = head;
      next[words - 1] = chain;
    }
  }

  /** Of the pieces before a place, back to so many words. */
  public static int keyBefore(
      IntUnaryOperator hashes, IntUnaryOperator flags, int place, int words) {
    int key = 0;
    for (int piece = place - 1, left = words;
        left > 0 && piece >= Math.max(0, place - LONGEST);
        piece--) {
      key = Hashes.mix(key, hashes.applyAsInt(piece));
      left -= flags.applyAsInt(piece) & Pieces.WORD;
    }
    return key;
  }

  /** The last place that may have this key, or 0. Others share its bucket. */
  public int first(int words, int key) {
    return heads[words - 1][key & (heads[words - 1].length - 1)];
  }

  /** The one before it, or 0. */
  public int next(int words, int place) {
    return next[words - 1][place];
  }
}
