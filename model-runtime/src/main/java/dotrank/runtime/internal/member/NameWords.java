package dotrank.runtime.internal.member;

import dotrank.runtime.internal.member.NearbyWords.Region;
import dotrank.runtime.internal.task.CandidateName;
import java.util.Arrays;
import java.util.List;

/** The words of one candidate's name, looked up among those around the cursor. */
final class NameWords {
  /** Added to a word's distance before dividing by it. A rare word just before counts 2. */
  private static final int DISTANCE_OFFSET = 4;

  private final NearbyWords nearby;

  /** By a word's number, for the whole list. A word that few have says more than {@code get}. */
  private final double[] rarity;

  final int row;

  // The numbers of its words and of their stems, and a bit for each region that holds any.
  private final int[] words;
  private final int[] stems;
  private int regions;

  private NameWords(NearbyWords nearby, double[] rarity, int row, CandidateName name) {
    this.nearby = nearby;
    this.rarity = rarity;
    this.row = row;
    words = new int[name.words().length];
    stems = new int[words.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = counted(nearby.numberOfWord(name.words()[i]));
      stems[i] = counted(nearby.numberOfStem(name.stems()[i]));
    }
  }

  /** One for each candidate. */
  static NameWords[] of(NearbyWords nearby, List<CandidateName> names) {
    double[] rarity = new double[nearby.count()];
    NameWords[] all = new NameWords[names.size()];
    Arrays.setAll(all, row -> new NameWords(nearby, rarity, row, names.get(row)));
    // So far it holds how many candidates have each word.
    Arrays.setAll(rarity, word -> 1 / Math.sqrt(rarity[word]));
    return all;
  }

  private int counted(int word) {
    if (word != NearbyWords.ABSENT) {
      rarity[word]++;
      regions |= nearby.regionsOf(word);
    }
    return word;
  }

  boolean isAnywhere() {
    return regions != 0;
  }

  boolean isIn(Region region) {
    return (regions & region.bit) != 0;
  }

  double fractionIn(Region region) {
    if (!isIn(region)) {
      return 0;
    }
    double held = 0;
    for (int word : region.holdsStems() ? stems : words) {
      held += (nearby.regionsOf(word) & region.bit) == 0 ? 0 : 1;
    }
    return held / words.length;
  }

  double rarityIn(Region region) {
    if (!isIn(region)) {
      return 0;
    }
    double sum = 0;
    for (int word : region.holdsStems() ? stems : words) {
      sum += (nearby.regionsOf(word) & region.bit) == 0 ? 0 : rarity[word];
    }
    return sum;
  }

  /** The root in the divisor lets a long name gain from its words, but less than in proportion. */
  double recency() {
    double sum = 0;
    for (int word : words) {
      int distance = nearby.distanceOf(word);
      sum += distance < 0 ? 0 : rarity[word] * (2 * DISTANCE_OFFSET) / (DISTANCE_OFFSET + distance);
    }
    return sum / Math.sqrt(words.length);
  }

  /** How far back in the prose its rarest word stands, of those that do, or -1. */
  int distanceOfRarest() {
    int rarest = NearbyWords.ABSENT;
    for (int word : words) {
      if (nearby.distanceOf(word) >= 0
          && (rarest == NearbyWords.ABSENT || rarity[word] >= rarity[rarest])) {
        rarest = word;
      }
    }
    return nearby.distanceOf(rarest);
  }

  /** How far back one must read to meet every word of the name, or -1. */
  int distanceOfAll() {
    int farthest = 0;
    for (int word : words) {
      if (nearby.distanceOf(word) < 0) {
        return -1;
      }
      farthest = Math.max(farthest, nearby.distanceOf(word));
    }
    return farthest;
  }

  /** How far back its words stand in a row, skipping the latest such places, or -1. */
  int distanceOfPhrase(int skipped) {
    return nearby.distanceOf(words, skipped);
  }
}
