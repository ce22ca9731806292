package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.signals.NearbyWords.Place;
import dotrank.runtime.internal.text.LongIndex;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** How much of a candidate's name already stands around the cursor. */
final class WordSignals {
  private final NearbyWords nearby;

  // For each candidate: the numbers of its words, of their stems, and the places that hold any.
  private final int[][] words;
  private final int[][] stems;
  private final int[] places;

  /** By a word's number. A word that few candidates have says more than {@code get}. */
  private final double[] rarity;

  private WordSignals(NearbyWords nearby, Name[] names) {
    this.nearby = nearby;
    words = new int[names.length][];
    stems = new int[names.length][];
    places = new int[names.length];
    rarity = new double[nearby.count()];
    IntUnaryOperator ofWord = nearby::numberOfWord;
    IntUnaryOperator ofStem = nearby::numberOfStem;
    for (int i = 0; i < names.length; i++) {
      words[i] = lookUp(i, names[i].words(), ofWord);
      stems[i] = lookUp(i, names[i].stems(), ofStem);
    }
    Arrays.setAll(rarity, word -> 1 / Math.sqrt(rarity[word]));
  }

  static void write(Sheet sheet, Cursor cursor, Name[] names, FileUses[] uses) {
    WordSignals signals = new WordSignals(cursor.words, names);
    signals.writePlaces(sheet);
    signals.writeProse(sheet, uses);
    String label = cursor.tokens.name(cursor.site.label());
    String function = cursor.site.scope().functionName().name();
    String previous = cursor.tokens.name(cursor.site.previous());
    sheet.flag("words.is_function_name", i -> names[i].text().equals(function));
    sheet.amount("words.like_label", i -> likeness(names[i].text(), label));
    sheet.amount("words.like_function_name", i -> likeness(names[i].text(), function));
    sheet.amount("words.like_previous", i -> likeness(names[i].text(), previous));
  }

  private int[] lookUp(int candidate, int[] hashes, IntUnaryOperator numberOf) {
    int[] numbers = new int[hashes.length];
    for (int w = 0; w < hashes.length; w++) {
      numbers[w] = numberOf.applyAsInt(hashes[w]);
      if (numbers[w] != LongIndex.ABSENT) {
        rarity[numbers[w]]++;
        places[candidate] |= nearby.placesOf(numbers[w]);
      }
    }
    return numbers;
  }

  private void writePlaces(Sheet all) {
    Sheet anywhere = all.where(i -> places[i] != 0);
    for (Place place : Place.values()) {
      int[][] names = place.holdsStems() ? stems : words;
      Sheet sheet = anywhere.where(i -> (places[i] & place.bit) != 0);
      sheet.amount(place.signal, i -> fraction(names[i], place));
      sheet.amount(place.rareSignal, i -> rarity(names[i], place));
    }
  }

  /** As in {@code ["--driver-cores", self.}, where the last string spells the member. */
  private void writeProse(Sheet all, FileUses[] uses) {
    Sheet sheet = all.where(i -> (places[i] & Place.FUNCTION.bit) != 0);
    sheet.amount("words.recent", i -> recency(words[i]));
    sheet.share("words.recent_share", i -> Math.pow(recency(words[i]), 2));
    sheet.nearness("words.recent_rarest", i -> nearby.distanceOf(rarest(words[i])));
    sheet.nearness("words.recent_all", i -> farthest(words[i]));
    sheet.nearness("words.phrase", i -> nearby.distanceOf(words[i], 0));
    sheet.nearness("words.phrase_before", i -> nearby.distanceOf(words[i], 1));
    // Parameters are stored in their order, so the earliest name not touched since comes next.
    sheet
        .where(
            i ->
                uses[i].inFunction == 0
                    && nearby.distanceOf(words[i], 0) >= 0
                    && nearby.distanceOf(words[i], 1) < 0)
        .queue("words.phrase_waiting", i -> Short.MAX_VALUE - nearby.distanceOf(words[i], 0));
  }

  private double fraction(int[] name, Place place) {
    double held = 0;
    for (int word : name) {
      held += (nearby.placesOf(word) & place.bit) == 0 ? 0 : 1;
    }
    return held / name.length;
  }

  private double rarity(int[] name, Place place) {
    double sum = 0;
    for (int word : name) {
      sum += (nearby.placesOf(word) & place.bit) == 0 ? 0 : rarity[word];
    }
    return sum;
  }

  private double recency(int[] name) {
    double sum = 0;
    for (int word : name) {
      int distance = nearby.distanceOf(word);
      sum += distance < 0 ? 0 : rarity[word] * 8 / (4 + distance);
    }
    return sum / Math.sqrt(name.length);
  }

  private int rarest(int[] name) {
    int rarest = LongIndex.ABSENT;
    for (int word : name) {
      if (nearby.distanceOf(word) >= 0
          && (rarest == LongIndex.ABSENT || rarity[word] >= rarity[rarest])) {
        rarest = word;
      }
    }
    return rarest;
  }

  /** How far back one must read to meet every word of the name, or -1. */
  private int farthest(int[] name) {
    int farthest = 0;
    for (int word : name) {
      if (nearby.distanceOf(word) < 0) {
        return -1;
      }
      farthest = Math.max(farthest, nearby.distanceOf(word));
    }
    return farthest;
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
}
