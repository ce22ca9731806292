package dotrank.runtime.internal.line;

import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.internal.line.source.Pieces;
import org.jspecify.annotations.Nullable;

/** A piece that may come next, and what speaks for it. Only {@link Matches} writes it. */
final class PieceCandidate {
  /** Matches of at least 1, 2, 4 and 8 pieces are counted apart. */
  static final int LENGTHS = 4;

  static final int PLACES = Passage.Place.values().length;

  /** Without its space. */
  final String text;

  final int hash;
  final boolean spaced;

  // For each place in turn.
  final int[] counts = new int[PLACES];
  final int[] longest = new int[PLACES];
  final float[] bestScores = new float[PLACES];

  final int[] countsByLength = new int[LENGTHS];

  /** How many matches go back to the start of the line, be it with other words. */
  int aligned;

  /** Sums over its matches. In the sharp one, the best matches count for nearly all. */
  float votes;

  float sharpVotes;

  /** Its heaviest match. */
  @Nullable Match best;

  float heaviest;

  /** The least distance of a match above. */
  int nearest = Integer.MAX_VALUE;

  /** What the menu gives it. */
  double inMenu;

  boolean listed;

  /**
   * @param piece the one that followed
   * @param exact how many pieces before it are the draft's
   * @param changed how many words of its line differ from the draft's
   * @param shared the share of its line's earlier words that the draft's line has
   * @param sharedAbove the same for the line above it
   * @param renamed whether the candidate is the draft's word for the one that followed
   */
  record Match(
      Passage passage,
      int piece,
      float weight,
      int exact,
      int changed,
      boolean aligned,
      float shared,
      float sharedAbove,
      boolean renamed) {}

  PieceCandidate(String text, int hash, boolean spaced) {
    this.text = text;
    this.hash = hash;
    this.spaced = spaced;
  }

  @SuppressWarnings("EnumOrdinal") // Only arrays in memory are laid out by it.
  void add(Match match, float score, float vote, float sharpVote) {
    int place = match.passage.place().ordinal();
    counts[place]++;
    longest[place] = Math.max(longest[place], match.exact);
    bestScores[place] = Math.max(bestScores[place], score);
    for (int i = 0; i < countsByLength.length && match.exact >= 1 << i; i++) {
      countsByLength[i]++;
    }
    aligned += match.aligned ? 1 : 0;
    votes += vote;
    sharpVotes += sharpVote;
    if (match.passage.place() == Passage.Place.ABOVE) {
      nearest = Math.min(nearest, match.passage.distanceOf(match.piece));
    }
  }

  boolean isWord() {
    return Pieces.isWordCharacter(text.charAt(0));
  }

  int longest() {
    return Math.max(Math.max(longest[0], longest[1]), Math.max(longest[2], longest[3]));
  }

  float bestScore() {
    return Math.max(Math.max(bestScores[0], bestScores[1]), Math.max(bestScores[2], bestScores[3]));
  }
}
