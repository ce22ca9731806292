package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Question;
import dotrank.runtime.internal.text.Tokens;
import dotrank.runtime.internal.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How much of a candidate's name already stands around the cursor, comments and strings included.
 */
final class WordSignals {
  private static final int NEAR_CHARACTERS = 160;
  private static final int FAR_CHARACTERS = 1500;

  private enum Place {
    LABEL,
    RECEIVER,
    PREVIOUS,
    STATEMENT,
    NEAR,
    FUNCTION,
    UNUSED_NAMES,
    FUNCTION_NAME,
    CLASS_OR_FILE_NAME;

    final String signal = "words.in_" + name().toLowerCase(Locale.ROOT);
    final String rareSignal = signal + "_rare";

    @SuppressWarnings("EnumOrdinal") // A bit in memory only.
    int bit() {
      return 1 << ordinal();
    }
  }

  /** A word near the cursor: the places that hold it, and how many candidates do. */
  private static final class Word {
    int places;
    int candidates;
  }

  private final Tokens tokens;
  private final Map<Integer, Word> words = new HashMap<>();

  private WordSignals(Cursor cursor, Question question) {
    tokens = cursor.tokens;
    Site site = cursor.site;
    int end = tokens.start(site.dot());
    int scopeStart = site.scope().start() == 0 ? 0 : tokens.start(site.scope().start());
    addToken(Place.LABEL, site.label());
    addToken(Place.RECEIVER, site.origin().name());
    addRange(Place.RECEIVER, tokens.start(site.receiver().start()), end);
    addToken(Place.PREVIOUS, site.previous());
    addRange(Place.STATEMENT, tokens.start(Math.min(site.statement(), site.dot())), end);
    addTextBefore(Place.NEAR, site.dot(), scopeStart, NEAR_CHARACTERS);
    addTextBefore(Place.FUNCTION, site.dot(), scopeStart, FAR_CHARACTERS);
    for (int token = Question.firstToken(site); token < site.dot(); token++) {
      if (question.isUnused(tokens, token) && !tokens.is(token + 1, '(')) {
        addToken(Place.UNUSED_NAMES, token);
      }
    }
    addToken(Place.FUNCTION_NAME, site.scope().functionName());
    addToken(Place.CLASS_OR_FILE_NAME, site.scope().className());
    String fileName = cursor.location.stem();
    add(Place.CLASS_OR_FILE_NAME, fileName, 0, fileName.length());
  }

  static void write(Sheet sheet, Cursor cursor, Question question, List<Name> names) {
    new WordSignals(cursor, question).write(sheet, names);
    Tokens tokens = cursor.tokens;
    Site site = cursor.site;
    String label = tokens.name(site.label());
    String function = tokens.name(site.scope().functionName());
    String previous = tokens.name(site.previous());
    String receiver = tokens.name(site.receiver().name());
    sheet.flag("words.is_label", i -> names.get(i).text().equals(label));
    sheet.flag("words.is_function_name", i -> names.get(i).text().equals(function));
    sheet.flag("words.is_receiver", i -> names.get(i).text().equalsIgnoreCase(receiver));
    sheet.amount("words.like_label", i -> likeness(names.get(i).text(), label));
    sheet.amount("words.like_function_name", i -> likeness(names.get(i).text(), function));
    sheet.amount("words.like_previous", i -> likeness(names.get(i).text(), previous));
  }

  private void write(Sheet sheet, List<Name> names) {
    int[] anyWord = new int[names.size()];
    Word[][] found = new Word[names.size()][];
    for (int i = 0; i < found.length; i++) {
      int[] hashes = names.get(i).words();
      found[i] = new Word[hashes.length];
      for (int w = 0; w < hashes.length; w++) {
        Word word = words.get(hashes[w]);
        if (word != null) {
          word.candidates++;
          anyWord[i] |= word.places;
          found[i][w] = word;
        }
      }
    }
    for (Place place : Place.values()) {
      int bit = place.bit();
      sheet.amount(place.signal, i -> (anyWord[i] & bit) == 0 ? 0 : fraction(found[i], bit));
      sheet.amount(place.rareSignal, i -> (anyWord[i] & bit) == 0 ? 0 : rarity(found[i], bit));
    }
  }

  private static double fraction(Word[] name, int place) {
    double held = 0;
    for (Word word : name) {
      held += word != null && (word.places & place) != 0 ? 1 : 0;
    }
    return held / name.length;
  }

  /** A word that few candidates have says more than {@code get}. */
  private static double rarity(Word[] name, int place) {
    double sum = 0;
    for (Word word : name) {
      sum += word != null && (word.places & place) != 0 ? 1 / Math.sqrt(word.candidates) : 0;
    }
    return sum;
  }

  /** The part of two names that is a common start or a common end, from 0 to 1. */
  private static double likeness(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    int start = 0;
    while (start < shorter && (a.charAt(start) | 0x20) == (b.charAt(start) | 0x20)) {
      start++;
    }
    int end = 0;
    while (start + end < shorter
        && (a.charAt(a.length() - 1 - end) | 0x20) == (b.charAt(b.length() - 1 - end) | 0x20)) {
      end++;
    }
    return shorter == 0 ? 0 : 2.0 * (start + end) / (a.length() + b.length());
  }

  private void addToken(Place place, int token) {
    if (token != Tokens.NONE) {
      addRange(place, tokens.start(token), tokens.end(token));
    }
  }

  /**
   * Adds the text before the dot. White space is not counted, so line ends and tabs do not matter.
   */
  private void addTextBefore(Place place, int dot, int limit, int characters) {
    String source = tokens.source();
    int end = tokens.start(dot);
    int start = end;
    for (int left = characters; start > limit && left > 0; start--) {
      left -= source.charAt(start - 1) > ' ' ? 1 : 0;
    }
    add(place, source, start, end);
  }

  private void addRange(Place place, int start, int end) {
    add(place, tokens.source(), Math.max(start, end - FAR_CHARACTERS), end);
  }

  private void add(Place place, String text, int start, int end) {
    int bit = place.bit();
    Words.forEach(
        text, start, end, hash -> words.computeIfAbsent(hash, h -> new Word()).places |= bit);
  }
}
