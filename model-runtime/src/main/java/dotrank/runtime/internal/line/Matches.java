package dotrank.runtime.internal.line;

import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.line.source.Passage;
import dotrank.runtime.internal.line.source.Pieces;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Finds the places that end as a draft does, and gathers the pieces that follow them. A place may
 * have other words than the draft. If one of those follows, the draft's own word is a candidate.
 */
final class Matches {
  private static final int MOST_CANDIDATES = 8;
  private static final int MOST_CHANGES = 4;

  /** In one far passage. */
  private static final int MOST_PLACES = 10;

  /** A far place is found by no more pieces than these. */
  private static final int LONGEST_ANCHOR = 10;

  // What a piece adds to a match's score. The network reads the results, so these only need to be
  // about right.
  private static final float SAME_WORD = 1;
  private static final float SAME_SIGN = 0.35f;
  private static final float OTHER_WORD = -0.25f;
  private static final float IN_EARLIER_LINE = 0.6f;

  /** A shorter word is a part of too many others. */
  private static final int SHORTEST_PART = 3;

  private static final int SET_BITS = 1024;

  private final Draft draft;
  private final int[] hashes;
  private final int[] flags;
  private final boolean hasStart;
  private final IntObjectHashMap<PieceCandidate> byKey = new IntObjectHashMap<>();
  private final List<PieceCandidate> all = new ArrayList<>();
  private final BitSet wordsOfLine = new BitSet(SET_BITS);
  private final BitSet wordsAbove = new BitSet(SET_BITS);

  // Of the match that is being followed: its words that differ, and the draft's in their places.
  private final int[] theirs = new int[MOST_CHANGES];
  private final int[] ours = new int[MOST_CHANGES];

  private final IntFunction<String> wordAbove;

  /** The sums over all candidates. */
  final PieceCandidate total = new PieceCandidate("\n", 0, false);

  /** The first of the passages is what lies just above the draft. */
  Matches(Draft draft, List<Passage> passages) {
    this.draft = draft;
    this.hashes = draft.hashes;
    this.flags = draft.flags;
    this.hasStart = draft.spaced || !draft.letters.isEmpty();
    Passage above = passages.get(0);
    this.wordAbove =
        piece ->
            above.to() - (draft.first - piece) < 1
                ? ""
                : above.pieces().text(above.to() - (draft.first - piece));
    for (int piece = hashes.length - 1, lines = 0; piece >= 0 && lines < 3; piece--) {
      lines += hashes[piece] == Pieces.LINE_END ? 1 : 0;
      if ((flags[piece] & Pieces.VARIES) != 0) {
        (lines == 0 ? wordsOfLine : wordsAbove).set(hashes[piece] & (SET_BITS - 1));
      }
    }
    scan(new Passage(draft.own, 1, draft.own.size(), Passage.Place.ABOVE, 0, true));
    int[] ofOne = anchor(1);
    int[] ofTwo = anchor(2);
    for (Passage passage : passages) {
      if (passage.near()) {
        scan(passage);
      } else if (lookUp(passage, ofTwo) == 0) {
        lookUp(passage, ofOne);
      }
    }
  }

  /** Those with the most votes, with the closer that is due, and the menu's. */
  List<PieceCandidate> candidates(List<MenuWord> menu, boolean menuSpaced) {
    List<PieceCandidate> chosen = new ArrayList<>(all);
    chosen.sort(
        Comparator.comparingDouble(
            each -> -each.votes / total.votes - each.sharpVotes / total.sharpVotes));
    chosen.subList(Math.min(chosen.size(), MOST_CANDIDATES), chosen.size()).clear();
    Set<PieceCandidate> more = new LinkedHashSet<>();
    for (int place = 0; place < menu.size(); place++) {
      MenuWord word = menu.get(place);
      PieceCandidate candidate = candidate(word.text(), menuSpaced);
      candidate.inMenu += word.probability();
      candidate.listed |= word.listed();
      if (place < MenuWord.MOST_TAKEN) {
        more.add(candidate);
      }
    }
    if (!hasStart && draft.open.depth() > 0) {
      more.add(candidate(String.valueOf(draft.open.innermost()), false));
    }
    chosen.forEach(more::remove);
    chosen.addAll(more);
    chosen.removeIf(each -> !draft.allows(draft.restOf(each.text, each.spaced)));
    return chosen;
  }

  int distinct() {
    return all.size();
  }

  private void scan(Passage passage) {
    Pieces pieces = passage.pieces();
    int last = hashes[hashes.length - 1];
    boolean varies = (flags[hashes.length - 1] & Pieces.VARIES) != 0;
    for (int piece = passage.from(); piece < passage.to(); piece++) {
      if (pieces.hash(piece - 1) == last
          || (varies
              && (pieces.flags(piece - 1) & Pieces.VARIES) != 0
              && pieces.hash(piece - 2) == hashes[hashes.length - 2])) {
        match(passage, piece);
      }
    }
  }

  /** The draft's last pieces, back to so many words. */
  private int[] anchor(int words) {
    int first = hashes.length;
    for (int left = words; left > 0 && first > Math.max(0, hashes.length - LONGEST_ANCHOR); ) {
      left -= flags[--first] & Pieces.WORD;
    }
    return Arrays.copyOfRange(hashes, first, hashes.length);
  }

  private int lookUp(Passage passage, int[] anchor) {
    Pieces pieces = passage.pieces();
    int found = 0;
    for (int piece = pieces.lastAfter(anchor, pieces.size());
        piece > 0 && found < MOST_PLACES;
        piece = pieces.lastAfter(anchor, piece)) {
      found += match(passage, piece) ? 1 : 0;
    }
    return found;
  }

  /** Returns whether it gave a candidate. */
  private boolean match(Passage passage, int piece) {
    Pieces pieces = passage.pieces();
    int next = pieces.flags(piece);
    boolean spaced = (next & Pieces.SPACED) != 0;
    boolean crosses = ((next & Pieces.IN_STRING) != 0) != draft.open.inString();
    if ((next & Pieces.HIDDEN) != 0
        || (hasStart && spaced != draft.spaced)
        || (crosses && (next & Pieces.WORD) == 0)) {
      return false;
    }
    int exact = 0;
    int changes = 0;
    int changed = 0;
    int length = 0;
    int renaming = -1;
    float score = 0;
    float best = 0;
    for (int there = piece - 1, here = hashes.length - 1;
        there >= 0 && here >= 0;
        there--, here--, length++) {
      float weight = here < draft.first ? IN_EARLIER_LINE : 1;
      if (pieces.hash(there) == hashes[here]) {
        exact += changes == 0 ? 1 : 0;
        score += weight * ((flags[here] & Pieces.VARIES) != 0 ? SAME_WORD : SAME_SIGN);
        best = Math.max(best, score);
      } else if ((pieces.flags(there) & flags[here] & Pieces.VARIES) != 0
          && changes < MOST_CHANGES) {
        renaming = renaming < 0 && pieces.hash(there) == pieces.hash(piece) ? changes : renaming;
        theirs[changes] = there;
        ours[changes++] = here;
        changed += here < draft.first ? 0 : 1;
        score += weight * OTHER_WORD;
      } else {
        break;
      }
    }
    boolean fits = draft.letters.isEmpty() || pieces.startsWith(piece, draft.letters);
    String renamed =
        (next & Pieces.VARIES) == 0 || length < 3 ? "" : renamed(pieces, piece, changes, renaming);
    renamed = renamed.startsWith(draft.letters) ? renamed : "";
    if (!fits && renamed.isEmpty()) {
      return false;
    }
    int start = pieces.lineStart(piece);
    float shared = shareIn(wordsOfLine, pieces, start, piece);
    float sharedAbove =
        start == 1 ? 0 : shareIn(wordsAbove, pieces, pieces.lineStart(start - 1), start);
    best = (crosses ? 0.3f : 1) * (best + shared + 0.7f * sharedAbove);
    boolean aligned = length > hashes.length - draft.first;
    float weight = nearness(passage, piece);
    if (fits) {
      int key = keyOf(pieces.hash(piece), spaced);
      PieceCandidate same = byKey.get(key);
      var match =
          new PieceCandidate.Match(
              passage,
              piece,
              weight * (renaming < 0 ? 1 : 0.2f),
              exact,
              changed,
              aligned,
              shared,
              sharedAbove,
              false);
      count(same == null ? candidate(pieces.text(piece), spaced) : same, match, best);
    }
    if (!renamed.isEmpty()) {
      var match =
          new PieceCandidate.Match(
              passage,
              piece,
              weight * (renaming < 0 ? 0.5f : 1),
              exact,
              changed,
              aligned,
              shared,
              sharedAbove,
              true);
      count(candidate(renamed, spaced), match, best);
    }
    return true;
  }

  /** The word that follows a match, with a word that differs replaced by the draft's. Or empty. */
  private String renamed(Pieces pieces, int piece, int changes, int whole) {
    if (whole >= 0) {
      return wordAt(ours[whole]);
    }
    for (int change = 0; change < changes && ours[change] >= draft.first; change++) {
      String word = pieces.text(piece);
      String part = pieces.text(theirs[change]);
      if (part.length() >= SHORTEST_PART && part.length() <= word.length()) {
        String own = wordAt(ours[change]);
        if (word.contains(part)) {
          return word.replace(part, own);
        } else if (word.equals(part.toUpperCase(Locale.ROOT))) {
          return own.toUpperCase(Locale.ROOT);
        } else if (word.equals(part.toLowerCase(Locale.ROOT))) {
          return own.toLowerCase(Locale.ROOT);
        }
      }
    }
    return "";
  }

  private String wordAt(int piece) {
    return piece >= draft.first ? draft.own.text(piece - draft.first + 1) : wordAbove.apply(piece);
  }

  private static float shareIn(BitSet words, Pieces pieces, int from, int to) {
    int all = 0;
    int shared = 0;
    for (int piece = Math.max(from, to - Draft.PIECES_ABOVE); piece < to; piece++) {
      if ((pieces.flags(piece) & Pieces.VARIES) != 0) {
        all++;
        shared += words.get(pieces.hash(piece) & (SET_BITS - 1)) ? 1 : 0;
      }
    }
    return shared / (all + 0.5f);
  }

  private static float nearness(Passage passage, int piece) {
    float near = 100f / (100 + passage.distanceOf(piece));
    return switch (passage.place()) {
      case ABOVE -> 1 + 4 * near;
      case BELOW -> 0.7f + 1.5f * near;
      case RECENT -> 0.7f;
      case PROJECT -> 0.35f;
    };
  }

  private void count(PieceCandidate candidate, PieceCandidate.Match match, float score) {
    float votes = match.weight() * (1 + score) * (1 + score);
    float sharp = votes * (1 + score) * (1 + score) * (1 + score) * (1 + score);
    if (candidate.best == null || sharp > candidate.heaviest) {
      candidate.best = match;
      candidate.heaviest = sharp;
    }
    candidate.add(match, score, votes, sharp);
    total.add(match, score, votes, sharp);
  }

  private PieceCandidate candidate(String text, boolean spaced) {
    int hash = Hashes.of(text);
    PieceCandidate known = byKey.get(keyOf(hash, spaced));
    if (known == null) {
      known = new PieceCandidate(text, hash, spaced);
      byKey.put(keyOf(hash, spaced), known);
      all.add(known);
    }
    return known;
  }

  private static int keyOf(int hash, boolean spaced) {
    return spaced ? ~hash : hash;
  }
}
