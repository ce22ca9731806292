package dotrank.runtime.internal.network;

import java.util.Arrays;

/**
 * Turns a token into a row of the network's input.
 *
 * @param padded whether a short token's row is filled up with -1, and not with its last piece
 * @param members the names that a vocabulary model knows
 */
public record TokenEncoder(Splitter splitter, int width, boolean padded, Vocabulary members) {
  int[] row(String token) {
    int[] pieces = splitter.split(token);
    int[] row = Arrays.copyOf(pieces, width);
    Arrays.fill(
        row, Math.min(pieces.length, width), width, padded ? -1 : pieces[pieces.length - 1]);
    return row;
  }
}
