package dotrank.runtime.lm;

import com.carrotsearch.hppc.FloatArrayList;

/** What the language model wrote after a prompt, with its probability for each character. */
public final class Continuation {
  private final StringBuilder text = new StringBuilder();
  private final FloatArrayList own = new FloatArrayList();
  private final FloatArrayList noLetter = new FloatArrayList();
  private final FloatArrayList space = new FloatArrayList();

  /** Each probability is of the character in this place, given those before it. */
  void add(char c, double ofIt, double ofNoLetter, double ofSpace) {
    text.append(c);
    own.add((float) ofIt);
    noLetter.add((float) Math.max(ofNoLetter, Float.MIN_NORMAL));
    space.add((float) ofSpace);
  }

  /** In ASCII. A line feed, if it has one, is its last character. */
  public String text() {
    return text.toString();
  }

  /**
   * Of the characters between two indexes, given those before.
   *
   * @param afterWord whether it is given too that a word ends at the first
   * @param isWord whether a word must end at the second, where the text must then go on
   */
  public double probability(int from, int to, boolean afterWord, boolean isWord) {
    double product = (isWord ? noLetter.get(to) : 1) / (afterWord ? noLetter.get(from) : 1);
    for (int at = from; at < to; at++) {
      product *= own.get(at);
    }
    return Math.min(1, product);
  }

  /** The probability of a space at this index. */
  public double spaceShareAt(int index, boolean afterWord) {
    return Math.min(1, space.get(index) / (afterWord ? noLetter.get(index) : 1));
  }
}
