package dotrank.runtime;

import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.network.Manifest;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Cursor;
import dotrank.runtime.internal.signals.GuessPool;
import dotrank.runtime.internal.signals.Name;
import dotrank.runtime.internal.signals.Names;
import dotrank.runtime.internal.signals.Sheet;
import dotrank.runtime.internal.signals.Signals;
import dotrank.runtime.internal.text.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A dot whose context has been read, waiting for candidates. */
public final class Ranking {
  private static final int MOST_STARS = 5;
  private static final int MOST_GUESSES = 10;

  /** Puts names that do not start with what was typed behind those that do. */
  private static final float OFF_PREFIX = -30;

  private record Entry(Name name, int index) {}

  private final Manifest manifest;
  private final Network network;
  private final Names known;
  private final Cursor cursor;
  private final String prefix;
  private final float[] state;

  Ranking(Manifest manifest, Network network, Names known, Cursor cursor, String prefix) {
    this.manifest = manifest;
    this.network = network;
    this.known = known;
    this.cursor = cursor;
    this.prefix = prefix;
    List<String> context = cursor.lastTokens(manifest.contextTokens());
    this.state = network.read(context.subList(0, context.size() - 1));
  }

  /** The menu for an analyzer's list: {@link #rank}, or {@link #guess} if the list is empty. */
  public List<Suggestion> suggest(List<Candidate> offered) {
    return offered.isEmpty() ? guess() : rank(offered);
  }

  /**
   * Every candidate once, best first. What was typed wins: an exact match comes first, then names
   * that start with it in that case, then in any case, then the rest. Each of these is in order of
   * probability. The order does not depend on the order given.
   */
  public List<Suggestion> rank(List<Candidate> candidates) {
    Entry[] entries = new Entry[candidates.size()];
    int index = 0;
    for (Candidate candidate : candidates) {
      entries[index] = new Entry(known.of(candidate.name(), candidate.kind()), index);
      index++;
    }
    // Sorted, because a row's place in a matrix can change the last bit of its score.
    Arrays.sort(entries, (a, b) -> a.name().text().compareTo(b.name().text()));
    return suggestions(entries, false, entries.length);
  }

  /** A short list for a dot where the analyzer offers nothing, best first. None is type-checked. */
  public List<Suggestion> guess() {
    List<Name> names = GuessPool.of(cursor, manifest::usualMembers, this::matchesPrefix);
    Entry[] entries = names.stream().map(name -> new Entry(name, -1)).toArray(Entry[]::new);
    return suggestions(entries, true, Math.min(entries.length, MOST_GUESSES));
  }

  /** Orders names by what was typed alone, as {@link #rank} does before their probabilities. */
  public Comparator<String> typedFirst() {
    return Comparator.comparing(name -> PrefixMatch.of(name, prefix));
  }

  private boolean matchesPrefix(String name) {
    return PrefixMatch.of(name, prefix) != PrefixMatch.NONE;
  }

  private float[] scores(Entry[] entries, boolean guessing) {
    List<Name> names = new ArrayList<>(entries.length);
    List<String> texts = new ArrayList<>(entries.length);
    for (Entry entry : entries) {
      names.add(entry.name());
      texts.add(entry.name().text());
    }
    List<String> cues = Cues.of(cursor, guessing ? List.of() : names);
    float[] scores =
        network.score(
            state,
            manifest.cues().stream().map(cues::get).toList(),
            texts,
            signals(names, guessing));
    for (int i = 0; i < entries.length; i++) {
      if (!Float.isFinite(scores[i])) {
        throw new IllegalStateException(
            "The model " + manifest.name() + " gave a score that is not a number");
      }
      scores[i] += matchesPrefix(texts.get(i)) ? 0 : OFF_PREFIX;
    }
    return scores;
  }

  private byte[] signals(List<Name> names, boolean guessing) {
    if (manifest.signals().isEmpty()) {
      return new byte[0];
    }
    Sheet sheet = Signals.of(cursor, names, guessing);
    if (manifest.readsEverySignal()) {
      return sheet.values();
    }
    int width = manifest.signals().size();
    byte[] rows = new byte[names.size() * width];
    for (int i = 0; i < width; i++) {
      int column = manifest.signals().get(i);
      for (int row = 0; row < names.size(); row++) {
        rows[row * width + i] = (byte) sheet.value(row, column);
      }
    }
    return rows;
  }

  private List<Suggestion> suggestions(Entry[] entries, boolean guessing, int count) {
    if (count == 0) {
      return List.of();
    }
    float[] scores = scores(entries, guessing);
    long[] order = bestFirst(scores);
    double highest = scores[(int) order[0]];
    double[] weights = new double[scores.length];
    // Training gives "none of these guesses" the score 0.
    double total = guessing ? Math.exp(-highest) : 0;
    for (int i = 0; i < scores.length; i++) {
      weights[i] = Math.exp(scores[i] - highest);
      total += weights[i];
    }
    List<Suggestion> suggestions = new ArrayList<>(count);
    for (PrefixMatch match : PrefixMatch.values()) {
      for (int k = 0; k < order.length && suggestions.size() < count; k++) {
        int i = (int) order[k];
        String name = entries[i].name().text();
        if (PrefixMatch.of(name, prefix) == match && !(guessing && Keywords.isReserved(name))) {
          double probability = weights[i] / total;
          boolean likely =
              suggestions.size() < MOST_STARS && probability >= manifest.starProbability();
          suggestions.add(new Suggestion(name, entries[i].index(), probability, likely));
        }
      }
    }
    return List.copyOf(suggestions);
  }

  /**
   * Each has an index in its lower half, and in its upper the bits of that score, made sortable.
   */
  private static long[] bestFirst(float[] scores) {
    long[] order = new long[scores.length];
    for (int i = 0; i < scores.length; i++) {
      int bits = Float.floatToIntBits(-scores[i]);
      order[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | i;
    }
    Arrays.sort(order);
    return order;
  }
}
