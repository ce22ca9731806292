package dotrank.runtime.lm;

import java.util.List;
import java.util.Map;

/**
 * The starts of words that the model has been asked to continue. The first node is the root.
 *
 * @param lead the prompt's last characters, with which the root's tokens begin. They are taken back
 *     because a word's first token may hold them, as {@code ._} and {@code " name"} do.
 * @param firstStep how many of the nodes the first run gave
 */
record WordTree(String lead, List<Node> nodes, int firstStep) {
  /**
   * All probabilities are of the whole path, given that a word follows the prompt.
   *
   * @param text the word so far
   * @param next the tokens that continue the word and are not negligible, in ascending order
   * @param endings the probability that the word ends after these further characters. Mostly there
   *     are none, but a token such as {@code __(} both adds to a word and ends it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too many numbers to box.
  record Node(
      int parent,
      int token,
      String text,
      int[] next,
      float[] probabilities,
      Map<String, Float> endings) {}

  /** The index of the node that this token leads to, or -1. */
  int child(int parent, int token) {
    for (int index = parent + 1; index < nodes.size(); index++) {
      if (nodes.get(index).parent() == parent && nodes.get(index).token() == token) {
        return index;
      }
    }
    return -1;
  }
}
