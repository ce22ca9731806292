package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.Question;
import dotrank.runtime.internal.text.LongIndex;
import dotrank.runtime.internal.text.Tokens;
import dotrank.runtime.internal.text.Words;
import java.util.Arrays;
import java.util.Locale;

/**
 * The words around a cursor, comments and strings included, numbered from 0. Those that are no part
 * of a member are also kept in their order, as the <em>prose</em>.
 */
final class NearbyWords {
  private static final int NEAR_CHARACTERS = 160;
  private static final int FAR_CHARACTERS = 1500;
  private static final int USUAL_WORDS = 256;

  enum Place {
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

    final String signal = "words.in_" + name().toLowerCase(Locale.ROOT);
    final String rareSignal = signal + "_rare";

    @SuppressWarnings("EnumOrdinal") // A bit in memory only.
    final int bit = 1 << ordinal();

    boolean holdsStems() {
      return this == STEMS_NEAR || this == STEMS_OF_FUNCTION_NAME;
    }
  }

  private final Tokens tokens;
  private final LongIndex numbers = new LongIndex(USUAL_WORDS);

  // By a word's number: a bit for each place that holds it, and its last index in the prose plus 1.
  private int[] places = new int[USUAL_WORDS];
  private int[] latest = new int[USUAL_WORDS];

  // By index in the prose: the word's number, and that word's index before this one, or -1.
  private final int[] prose = new int[FAR_CHARACTERS];
  private final int[] earlier = new int[FAR_CHARACTERS];
  private int proseLength;

  NearbyWords(Tokens tokens, Site site, Question question, Location location) {
    this.tokens = tokens;
    int end = tokens.start(site.dot());
    addToken(Place.LABEL, site.label());
    addName(Place.RECEIVER, site.origin().term().name());
    addRange(Place.RECEIVER, tokens.start(site.receiver().start()), end);
    addToken(Place.PREVIOUS, site.previous());
    addRange(Place.STATEMENT, tokens.start(Math.min(site.statement(), site.dot())), end);
    int near = startOfLast(NEAR_CHARACTERS, end);
    add(Place.NEAR, tokens.source(), near, end);
    add(Place.STEMS_NEAR, tokens.source(), near, end);
    addFunction(startOfLast(FAR_CHARACTERS, end), site.dot());
    for (int token = Question.firstToken(site); token < site.dot(); token++) {
      if (question.isUnused(tokens, token) && !tokens.is(token + 1, '(')) {
        addToken(Place.UNUSED_NAMES, token);
      }
    }
    addName(Place.FUNCTION_NAME, site.scope().functionName().name());
    addName(Place.STEMS_OF_FUNCTION_NAME, site.scope().functionName().name());
    addName(Place.CLASS_OR_FILE_NAME, site.scope().className().name());
    addName(Place.CLASS_OR_FILE_NAME, location.stem());
  }

  int count() {
    return numbers.size();
  }

  /** A word's number, or {@link LongIndex#ABSENT}. */
  int numberOfWord(int hash) {
    return numbers.get(hash);
  }

  int numberOfStem(int hash) {
    return numbers.get(~hash);
  }

  int placesOf(int word) {
    return word == LongIndex.ABSENT ? 0 : places[word];
  }

  /** How many words of prose follow the word's last occurrence there, or -1. */
  int distanceOf(int word) {
    return word == LongIndex.ABSENT || latest[word] == 0 ? -1 : proseLength - latest[word];
  }

  /**
   * The same for these words in a row, of whose occurrences the last {@code skipped} are ignored.
   */
  int distanceOf(int[] phrase, int skipped) {
    int last = phrase.length - 1;
    if (last < 0 || phrase[last] == LongIndex.ABSENT) {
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

  private void addFunction(int start, int dot) {
    int from = start;
    for (int token = tokens.lastStartingBefore(start) + 1; token < dot; token++) {
      if (tokens.is(token - 1, '.') && tokens.isIdentifier(token)) {
        addProse(from, tokens.start(token));
        addToken(Place.FUNCTION, token);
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
          int word = mark(Place.FUNCTION, Words.hash(source, from, to));
          prose[proseLength] = word;
          earlier[proseLength++] = latest[word] - 1;
          latest[word] = proseLength;
        });
  }

  private void addToken(Place place, int token) {
    if (token != Tokens.NONE) {
      addRange(place, tokens.start(token), tokens.end(token));
    }
  }

  private void addRange(Place place, int start, int end) {
    add(place, tokens.source(), Math.max(start, end - FAR_CHARACTERS), end);
  }

  private void addName(Place place, String name) {
    add(place, name, 0, Math.min(name.length(), FAR_CHARACTERS));
  }

  private void add(Place place, String text, int start, int end) {
    Words.forEach(
        text,
        start,
        end,
        (from, to) ->
            mark(
                place,
                place.holdsStems() ? ~Words.stem(text, from, to) : Words.hash(text, from, to)));
  }

  private int mark(Place place, int hash) {
    int word = numbers.add(hash);
    if (word == places.length) {
      places = Arrays.copyOf(places, 2 * word);
      latest = Arrays.copyOf(latest, 2 * word);
    }
    places[word] |= place.bit;
    return word;
  }
}
