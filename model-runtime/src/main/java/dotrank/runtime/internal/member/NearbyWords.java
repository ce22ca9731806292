package dotrank.runtime.internal.member;

import com.carrotsearch.hppc.IntIntHashMap;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.MemberAccess;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.project.IndexQuery;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.syntax.Words;
import java.util.Arrays;

/**
 * The words around a cursor, comments and strings included, numbered from 0. Those that are no part
 * of a member are also kept in their order, as the <em>prose</em>.
 */
final class NearbyWords {
  /** The number of a word that is not there. */
  static final int ABSENT = -1;

  // About five lines, and about a screen.
  private static final int NEAR_CHARACTERS = 160;
  private static final int FAR_CHARACTERS = 1500;

  /** Only a first capacity. */
  private static final int USUAL_WORDS = 256;

  enum Region {
    LABEL,
    RECEIVER,
    PREVIOUS,
    STATEMENT,
    NEAR,
    FUNCTION,
    UNUSED_NAMES,
    FUNCTION_NAME,
    CLASS_OR_FILE_NAME,
    STEMS_NEAR,
    STEMS_OF_FUNCTION_NAME;

    @SuppressWarnings("EnumOrdinal") // A bit in memory only.
    final int bit = 1 << ordinal();

    boolean holdsStems() {
      return this == STEMS_NEAR || this == STEMS_OF_FUNCTION_NAME;
    }
  }

  private final Tokens tokens;
  private final IntIntHashMap numbers = new IntIntHashMap(USUAL_WORDS);

  // By a word's number: a bit for each region that holds it, and 1 + its last index in the prose.
  private int[] regions = new int[USUAL_WORDS];
  private int[] latest = new int[USUAL_WORDS];

  // By index in the prose: the word's number, and that word's index before this one, or -1.
  private final int[] prose = new int[FAR_CHARACTERS];
  private final int[] earlier = new int[FAR_CHARACTERS];
  private int proseLength;

  NearbyWords(CompletionContext context, IndexQuery query, IndexedPath location) {
    this.tokens = context.tokens();
    Site site = context.site();
    int end = tokens.start(site.token());
    addToken(Region.LABEL, site.label());
    context.memberAccess().ifPresent(this::addReceiver);
    addRange(Region.STATEMENT, tokens.start(Math.min(site.statement(), site.token())), end);
    int near = startOfLast(NEAR_CHARACTERS, end);
    add(Region.NEAR, tokens.source(), near, end);
    add(Region.STEMS_NEAR, tokens.source(), near, end);
    addFunction(startOfLast(FAR_CHARACTERS, end), site.token());
    for (int token = IndexQuery.firstToken(site); token < site.token(); token++) {
      if (query.isUnused(tokens, token) && !tokens.is(token + 1, '(')) {
        addToken(Region.UNUSED_NAMES, token);
      }
    }
    addName(Region.FUNCTION_NAME, site.scope().functionName().name());
    addName(Region.STEMS_OF_FUNCTION_NAME, site.scope().functionName().name());
    addName(Region.CLASS_OR_FILE_NAME, site.scope().className().name());
    addName(Region.CLASS_OR_FILE_NAME, location.stem());
  }

  int count() {
    return numbers.size();
  }

  /** A word's number, or {@link #ABSENT}. */
  int numberOfWord(int hash) {
    return numbers.getOrDefault(hash, ABSENT);
  }

  /** Stems share the table with words, under the complement of their hash. */
  int numberOfStem(int hash) {
    return numberOfWord(~hash);
  }

  int regionsOf(int word) {
    return word == ABSENT ? 0 : regions[word];
  }

  /** How many words of prose follow the word's last occurrence there, or -1. */
  int distanceOf(int word) {
    return word == ABSENT || latest[word] == 0 ? -1 : proseLength - latest[word];
  }

  /**
   * The same for these words in a row, of whose occurrences the last {@code skipped} are ignored.
   */
  int distanceOf(int[] phrase, int skipped) {
    int last = phrase.length - 1;
    if (last < 0 || phrase[last] == ABSENT) {
      return -1;
    }
    int left = skipped;
    for (int end = latest[phrase[last]] - 1; end >= last; end = earlier[end]) {
      if (Arrays.equals(prose, end - last, end + 1, phrase, 0, last + 1) && left-- == 0) {
        return proseLength - 1 - end;
      }
    }
    return -1;
  }

  /** White space is not counted, so that line ends and tabs do not matter. */
  private int startOfLast(int characters, int end) {
    String source = tokens.source();
    int start = end;
    for (int left = characters; start > 0 && left > 0; start--) {
      left -= source.charAt(start - 1) > ' ' ? 1 : 0;
    }
    return start;
  }

  private void addReceiver(MemberAccess access) {
    addName(Region.RECEIVER, access.origin().term().name());
    addRange(Region.RECEIVER, tokens.start(access.receiver().start()), tokens.start(access.dot()));
    addToken(Region.PREVIOUS, access.previous());
  }

  private void addFunction(int start, int dot) {
    int from = start;
    for (int token = tokens.lastStartingBefore(start) + 1; token < dot; token++) {
      if (tokens.is(token - 1, '.') && tokens.isIdentifier(token)) {
        addProse(from, tokens.start(token));
        addToken(Region.FUNCTION, token);
        from = tokens.end(token);
      }
    }
    addProse(from, tokens.start(dot));
  }

  private void addProse(int start, int end) {
    String source = tokens.source();
    Words.forEach(
        source,
        start,
        end,
        (from, to) -> {
          int word = mark(Region.FUNCTION, Words.hash(source, from, to));
          prose[proseLength] = word;
          earlier[proseLength++] = latest[word] - 1;
          latest[word] = proseLength;
        });
  }

  private void addToken(Region region, int token) {
    if (token != Tokens.NONE) {
      addRange(region, tokens.start(token), tokens.end(token));
    }
  }

  private void addRange(Region region, int start, int end) {
    add(region, tokens.source(), Math.max(start, end - FAR_CHARACTERS), end);
  }

  private void addName(Region region, String name) {
    add(region, name, 0, Math.min(name.length(), FAR_CHARACTERS));
  }

  private void add(Region region, String text, int start, int end) {
    Words.forEach(
        text,
        start,
        end,
        (from, to) ->
            mark(
                region,
                region.holdsStems() ? ~Words.stem(text, from, to) : Words.hash(text, from, to)));
  }

  private int mark(Region region, int hash) {
    int word = numberOfWord(hash);
    if (word == ABSENT) {
      word = numbers.size();
      numbers.put(hash, word);
    }
    if (word == regions.length) {
      regions = Arrays.copyOf(regions, 2 * word);
      latest = Arrays.copyOf(latest, 2 * word);
    }
    regions[word] |= region.bit;
    return word;
  }
}
