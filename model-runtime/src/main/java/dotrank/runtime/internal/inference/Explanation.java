package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.PrefixMatch;
import dotrank.runtime.internal.signals.Signal;
import dotrank.runtime.internal.signals.SignalGroup;
import dotrank.runtime.internal.signals.SignalSet;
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
public final class Explanation {
  /** A factor nearer to 1 than this is not worth a line. */
  private static final double LEAST_EFFECT = Math.log(1.1);

  private static final int SIGNALS_OF_A_GROUP = 2;

  private record Effect<T>(T cause, double change) {}

  private final Scorer scorer;
  private final SignalSet signals;
  private final ModelInput input;
  private final int row;

  private Explanation(Scorer scorer, SignalSet signals, ModelInput input, int row) {
    this.scorer = scorer;
    this.signals = signals;
    this.input = input;
    this.row = row;
  }

  /** Lines for people, about the candidate in this row of the input. */
  public static List<String> of(
      Scorer scorer, SignalSet signals, ModelInput input, int row, String typed) {
    Explanation explanation = new Explanation(scorer, signals, input, row);
    List<String> lines = new ArrayList<>();
    if (!typed.isEmpty()) {
      lines.add(fit(PrefixMatch.of(explanation.name(), typed), typed));
    }
    lines.add(
        "By its spelling and the code before it, without signals, it would be %d of %d."
            .formatted(explanation.placeWithoutSignals(), input.candidates().size()));
    explanation.addEffects(lines);
    return lines;
  }

  /** Lines about an item of the analyzer's that is not on the shortlist. */
  public static List<String> ofUnscored(String name, String typed) {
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

  private String name() {
    return input.candidates().names().get(row).text();
  }

  private long placeWithoutSignals() {
    byte[] values = input.signals().values().clone();
    for (int column : signals.columns(Explanation::varies)) {
      for (int cell = column; cell < values.length; cell += signals.size()) {
        values[cell] = 0;
      }
    }
    float[] scores = scorer.scores(input.cues(), input.candidates().texts(), values);
    return 1 + IntStream.range(0, scores.length).filter(i -> scores[i] > scores[row]).count();
  }

  private void addEffects(List<String> lines) {
    List<Effect<SignalGroup>> groups = new ArrayList<>();
    for (SignalGroup group : SignalGroup.values()) {
      groups.add(new Effect<>(group, effectOf(signal -> signal.group() == group)));
    }
    for (Effect<SignalGroup> group : strongestFirst(groups)) {
      lines.add(line("", group.change, group.cause.id(), group.cause.topic()));
      List<Effect<Signal>> own =
          signals.signals().stream()
              .filter(signal -> signal.group() == group.cause)
              .map(signal -> new Effect<>(signal, effectOf(signal::equals)))
              .filter(effect -> effect.change * group.change > 0)
              .toList();
      strongestFirst(own).stream()
          .limit(SIGNALS_OF_A_GROUP)
          .forEach(s -> lines.add(line("  ", s.change, s.cause.name(), s.cause.meaning())));
    }
  }

  private double effectOf(Predicate<Signal> removed) {
    int width = signals.size();
    byte[] with = Arrays.copyOfRange(input.signals().values(), row * width, (row + 1) * width);
    byte[] both = Arrays.copyOf(with, 2 * width);
    System.arraycopy(with, 0, both, width, width);
    for (int column : signals.columns(removed.and(Explanation::varies))) {
      both[width + column] = 0;
    }
    float[] scores = scorer.scores(input.cues(), Collections.nCopies(2, name()), both);
    return scores[0] - scores[1];
  }

  private static boolean varies(Signal signal) {
    return signal.role() != Signal.Role.CONSTANT;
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
