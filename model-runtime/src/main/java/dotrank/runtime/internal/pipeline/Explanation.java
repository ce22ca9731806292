package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalGroup;
import dotrank.runtime.internal.signal.SignalSet;
import dotrank.runtime.internal.task.PrefixMatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Says why a candidate stands where it does. The effect of some signals is how much its score falls
 * when the network is run again with them at 0. Signals overlap, so their effects do not add up.
 */
final class Explanation {
  /** A factor nearer to 1 than this is not worth a line. */
  private static final double LEAST_EFFECT = Math.log(1.1);

  private static final int SIGNALS_OF_A_GROUP = 2;

  private record Effect<T>(T cause, double change) {}

  private final List<String> names;
  private final List<String> cues;
  private final List<? extends Signal<?>> signals;
  private final SignalSet<?> set;
  private final byte[] values;
  private final Scorer scorer;
  private final int row;

  private Explanation(ModelInput<?> input, Scorer scorer, int row) {
    this.names = input.candidates().texts();
    this.cues = input.cues();
    this.set = input.set();
    this.signals = set.signals();
    this.values = input.signals().values();
    this.scorer = scorer;
    this.row = row;
  }

  /** Lines for people, about the candidate in this row of the input. */
  static List<String> of(ModelInput<?> input, Scorer scorer, int row, String typed) {
    Explanation explanation = new Explanation(input, scorer, row);
    List<String> lines = new ArrayList<>();
    if (!typed.isEmpty()) {
      lines.add(fit(input.candidates().nameOf(row).match(typed), typed));
    }
    lines.add(
        "By its spelling and the code before it, without signals, it would be %d of %d."
            .formatted(explanation.placeWithoutSignals(), explanation.names.size()));
    explanation.addEffects(lines);
    return lines;
  }

  /** Lines about an item of the analyzer's that is not on the shortlist. */
  static List<String> ofUnscored(String name, String typed) {
    PrefixMatch match = PrefixMatch.of(name, typed);
    String cut = "Too little speaks for it to be on the shortlist that the network scores.";
    if (typed.isEmpty()) {
      return List.of(cut);
    }
    return match == PrefixMatch.NONE ? List.of(fit(match, typed)) : List.of(fit(match, typed), cut);
  }

  private static String fit(PrefixMatch match, String typed) {
    return switch (match) {
      case EXACT -> "It is just what was typed, so it comes first.";
      case SAME_CASE -> "It starts with \"" + typed + "\", so only an exact match can pass it.";
      case ANY_CASE -> "It starts with \"" + typed + "\" in another case, so those in this lead.";
      case NONE -> "It does not start with \"" + typed + "\", so it follows all that do.";
    };
  }

  private long placeWithoutSignals() {
    byte[] blank = values.clone();
    for (int column : columns(signal -> true)) {
      for (int cell = column; cell < blank.length; cell += signals.size()) {
        blank[cell] = 0;
      }
    }
    float[] scores = scorer.scores(cues, names, blank);
    return 1 + IntStream.range(0, scores.length).filter(i -> scores[i] > scores[row]).count();
  }

  private void addEffects(List<String> lines) {
    List<Effect<SignalGroup>> groups = new ArrayList<>();
    for (SignalGroup group : signals.stream().<SignalGroup>map(Signal::group).distinct().toList()) {
      groups.add(new Effect<>(group, effectOf(signal -> signal.group().equals(group))));
    }
    for (Effect<SignalGroup> group : strongestFirst(groups)) {
      lines.add(line("", group.change, group.cause.id(), group.cause.topic()));
      List<Effect<Signal<?>>> own =
          signals.stream()
              .filter(signal -> signal.group().equals(group.cause))
              .map(signal -> new Effect<Signal<?>>(signal, effectOf(signal::equals)))
              .filter(effect -> effect.change * group.change > 0)
              .toList();
      strongestFirst(own).stream()
          .limit(SIGNALS_OF_A_GROUP)
          .forEach(s -> lines.add(line("  ", s.change, s.cause.name(), s.cause.meaning())));
    }
  }

  private double effectOf(Predicate<Signal<?>> removed) {
    int width = signals.size();
    byte[] with = Arrays.copyOfRange(values, row * width, (row + 1) * width);
    byte[] both = Arrays.copyOf(with, 2 * width);
    System.arraycopy(with, 0, both, width, width);
    for (int column : columns(removed)) {
      both[width + column] = 0;
    }
    float[] scores = scorer.scores(cues, Collections.nCopies(2, names.get(row)), both);
    return scores[0] - scores[1];
  }

  /** Of the signals that pass the test and differ between candidates. */
  private int[] columns(Predicate<Signal<?>> test) {
    return set.columns(signal -> signal.varies() && test.test(signal));
  }

  private static <T> List<Effect<T>> strongestFirst(List<Effect<T>> effects) {
    return effects.stream()
        .filter(effect -> Math.abs(effect.change) >= LEAST_EFFECT)
        .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.change)))
        .toList();
  }

  private static String line(String indent, double change, String name, String meaning) {
    double factor = Math.exp(Math.abs(change));
    String odds = String.format(Locale.ROOT, factor < 10 ? "%.1f" : "%.0f", factor);
    return "%s%s%-5s %s: %s".formatted(indent, change > 0 ? "x" : "/", odds, name, meaning);
  }
}
