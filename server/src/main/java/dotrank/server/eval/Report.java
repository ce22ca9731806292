package dotrank.server.eval;

import dotrank.runtime.dataset.ReceiverKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code dotrank eval}. The names of these records' components are the keys of its
 * JSON output.
 *
 * @param offered the dots where the analyzer offers the member
 * @param guessed the dots where it offers nothing
 */
public record Report(
    String analyzer,
    String model,
    Slice offered,
    Slice all,
    Slice guessed,
    Stars stars,
    List<Band> calibration,
    Map<String, Breakdown> projects,
    Map<String, Breakdown> receivers,
    @Nullable List<Miss> misses) {

  private static final double Z_95 = 1.96;
  private static final int BANDS = 5;

  /** Shares from 0 to 1. A margin is half the width of the 95% interval. */
  public record Scores(
      double recall1,
      double recall5,
      double mrr,
      double recall1Margin,
      double recall5Margin,
      double mrrMargin) {
    static Scores of(List<Outcome> outcomes, ToIntFunction<Outcome> rank) {
      ToDoubleFunction<Outcome> first = outcome -> rank.applyAsInt(outcome) == 1 ? 1 : 0;
      ToDoubleFunction<Outcome> five =
          outcome -> rank.applyAsInt(outcome) >= 1 && rank.applyAsInt(outcome) <= 5 ? 1 : 0;
      ToDoubleFunction<Outcome> reciprocal =
          outcome -> rank.applyAsInt(outcome) == 0 ? 0 : 1.0 / rank.applyAsInt(outcome);
      return new Scores(
          mean(outcomes, first),
          mean(outcomes, five),
          mean(outcomes, reciprocal),
          margin(outcomes, first),
          margin(outcomes, five),
          margin(outcomes, reciprocal));
    }
  }

  public record Slice(int cases, Scores dotrank, Scores recency, Scores analyzer) {
    static Slice of(List<Outcome> outcomes) {
      return new Slice(
          outcomes.size(),
          Scores.of(outcomes, Outcome::dotrank),
          Scores.of(outcomes, Outcome::recency),
          Scores.of(outcomes, Outcome::analyzer));
    }
  }

  public record Breakdown(Slice offered, Slice all) {
    static Breakdown of(List<Outcome> outcomes) {
      return new Breakdown(Slice.of(where(outcomes, Outcome::offered)), Slice.of(outcomes));
    }
  }

  /** How often the first item has a star, and how often it then is the member. */
  public record Stars(double shown, double right, double rightWhereOffered) {
    static Stars of(List<Outcome> outcomes) {
      List<Outcome> starred = where(outcomes, Outcome::starred);
      return new Stars(
          mean(outcomes, outcome -> outcome.starred() ? 1 : 0),
          firstIsRight(starred),
          firstIsRight(where(starred, Outcome::offered)));
    }
  }

  /**
   * The dots whose first item's probability lies in one range: its mean, and how often it was
   * right.
   */
  public record Band(double from, double to, int cases, double probability, double right) {}

  /** {@code rank} is 0 if the member was not listed. */
  public record Miss(
      String project,
      String position,
      String line,
      String member,
      int rank,
      boolean offered,
      boolean guessed,
      List<String> top) {
    static Miss of(Outcome o) {
      return new Miss(
          o.project(),
          o.position(),
          o.line(),
          o.member(),
          o.dotrank(),
          o.offered(),
          o.guessed(),
          o.top().stream().map(suggestion -> suggestion.name()).toList());
    }
  }

  public static Report of(
      String analyzer, String model, List<Outcome> outcomes, boolean withMisses) {
    Map<String, Breakdown> projects = new LinkedHashMap<>();
    for (String name : outcomes.stream().map(Outcome::project).distinct().toList()) {
      projects.put(name, Breakdown.of(where(outcomes, outcome -> outcome.project().equals(name))));
    }
    Map<String, Breakdown> receivers = new LinkedHashMap<>();
    for (ReceiverKind kind : ReceiverKind.values()) {
      receivers.put(
          kind.name().toLowerCase(Locale.ROOT),
          Breakdown.of(where(outcomes, outcome -> outcome.receiver() == kind)));
    }
    Breakdown total = Breakdown.of(outcomes);
    return new Report(
        analyzer,
        model,
        total.offered(),
        total.all(),
        Slice.of(where(outcomes, Outcome::guessed)),
        Stars.of(outcomes),
        calibration(outcomes),
        projects,
        receivers,
        withMisses
            ? outcomes.stream().filter(outcome -> outcome.dotrank() != 1).map(Miss::of).toList()
            : null);
  }

  /**
   * A candidate's probability assumes that the member is in the list, so other dots are left out.
   */
  private static List<Band> calibration(List<Outcome> outcomes) {
    List<Outcome> counted =
        where(
            outcomes,
            outcome -> (outcome.offered() || outcome.guessed()) && !outcome.top().isEmpty());
    ToDoubleFunction<Outcome> probability = outcome -> outcome.top().get(0).probability();
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < BANDS; i++) {
      int band = i;
      List<Outcome> inside =
          where(
              counted,
              outcome ->
                  Math.min(BANDS - 1, (int) (probability.applyAsDouble(outcome) * BANDS)) == band);
      bands.add(
          new Band(
              (double) i / BANDS,
              (i + 1.0) / BANDS,
              inside.size(),
              mean(inside, probability),
              firstIsRight(inside)));
    }
    return bands;
  }

  private static double firstIsRight(List<Outcome> outcomes) {
    return Scores.of(outcomes, Outcome::dotrank).recall1();
  }

  private static List<Outcome> where(List<Outcome> outcomes, Predicate<Outcome> condition) {
    return outcomes.stream().filter(condition).toList();
  }

  private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    return outcomes.stream().mapToDouble(value).average().orElse(0);
  }

  private static double margin(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
    double mean = mean(outcomes, value);
    double variance = mean(outcomes, outcome -> Math.pow(value.applyAsDouble(outcome) - mean, 2));
    return outcomes.size() < 2 ? 0 : Z_95 * Math.sqrt(variance / (outcomes.size() - 1));
  }
}
