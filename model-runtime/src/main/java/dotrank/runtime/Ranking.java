package dotrank.runtime;

import dotrank.runtime.internal.network.Manifest;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Cursor;
import dotrank.runtime.internal.signals.GuessPool;
import dotrank.runtime.internal.signals.Name;
import dotrank.runtime.internal.signals.Sheet;
import dotrank.runtime.internal.signals.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A dot whose context has been read, waiting for candidates. */
public final class Ranking {
  private static final int MOST_STARS = 5;
  private static final int MOST_GUESSES = 10;

  /** Puts names that do not start with what was typed behind those that do. */
  private static final double OFF_PREFIX = -30;

  private final Manifest manifest;
  private final Network network;
  private final Cursor cursor;
  private final String prefix;
  private final float[] state;

  Ranking(Manifest manifest, Network network, Cursor cursor, String prefix) {
    this.manifest = manifest;
    this.network = network;
    this.cursor = cursor;
    this.prefix = prefix;
    int first = Math.max(0, cursor.dot() + 1 - manifest.contextTokens());
    this.state =
        network.read(
            IntStream.range(first, cursor.dot()).mapToObj(cursor.tokens()::spelling).toList());
  }

  /** Every candidate once, best first. The order does not depend on the order given. */
  public List<Suggestion> rank(List<Candidate> candidates) {
    // Sorted, because a row's place in a matrix can change the last bit of its score.
    List<Integer> order =
        IntStream.range(0, candidates.size())
            .boxed()
            .sorted(Comparator.comparing(i -> candidates.get(i).name()))
            .toList();
    List<Name> names =
        order.stream().map(candidates::get).map(c -> new Name(c.name(), c.kind())).toList();
    return suggestions(names, order, probabilities(names, false), names.size());
  }

  /** A short list for a dot where the analyzer offers nothing, best first. None is type-checked. */
  public List<Suggestion> guess() {
    List<Name> names = GuessPool.of(cursor, manifest.usualMembers(), this::matchesPrefix);
    return suggestions(
        names, Collections.nCopies(names.size(), -1), probabilities(names, true), MOST_GUESSES);
  }

  private boolean matchesPrefix(String name) {
    return name.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  private double[] probabilities(List<Name> names, boolean guessing) {
    if (names.isEmpty()) {
      return new double[0];
    }
    List<String> cues = Cues.of(cursor, guessing ? List.of() : names);
    float[] scores =
        network.score(
            state,
            List.of(cursor.tokens().spelling(cursor.dot())),
            manifest.cues().stream().map(cues::get).toList(),
            names.stream().map(Name::text).toList(),
            signals(names, guessing));
    double[] weights = new double[names.size()];
    Arrays.setAll(weights, i -> scores[i] + (matchesPrefix(names.get(i).text()) ? 0 : OFF_PREFIX));
    double highest = Arrays.stream(weights).max().orElseThrow();
    if (!Double.isFinite(highest)) {
      throw new IllegalStateException(
          "The model " + manifest.name() + " gave a score that is not a number");
    }
    Arrays.setAll(weights, i -> Math.exp(weights[i] - highest));
    // Training gives "none of these guesses" the score 0.
    double total = Arrays.stream(weights).sum() + (guessing ? Math.exp(-highest) : 0);
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private float[] signals(List<Name> names, boolean guessing) {
    Sheet sheet = Signals.of(cursor, names, guessing);
    int width = manifest.signals().size();
    float[] rows = new float[names.size() * width];
    for (int i = 0; i < width; i++) {
      int column = manifest.signals().get(i);
      for (int row = 0; row < names.size(); row++) {
        rows[row * width + i] = sheet.value(row, column);
      }
    }
    return rows;
  }

  private List<Suggestion> suggestions(
      List<Name> names, List<Integer> indexes, double[] probabilities, int most) {
    List<Suggestion> suggestions = new ArrayList<>();
    IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -probabilities[i]))
        .limit(most)
        .forEachOrdered(
            i -> {
              boolean likely =
                  suggestions.size() < MOST_STARS && probabilities[i] >= manifest.starProbability();
              suggestions.add(
                  new Suggestion(names.get(i).text(), indexes.get(i), probabilities[i], likely));
            });
    return List.copyOf(suggestions);
  }
}
