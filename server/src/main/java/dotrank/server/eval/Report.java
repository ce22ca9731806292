package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.runtime.Suggestion;
import dotrank.runtime.dataset.ReceiverKind;
import dotrank.server.eval.Outcome.Menu;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code dotrank eval}. The names of these records' components are the keys of its
 * JSON output, of which {@link ReportJson} has the two shapes.
 *
 * @param against the second model's name
 * @param method how the words were typed: finished, history or from-top
 * @param kinds by {@link WordKind#id}
 */
public record Report(
    String analyzer,
    String model,
    @Nullable String against,
    String method,
    Failures failed,
    Map<String, Kind> kinds) {
  private static final double Z_95 = 1.96;
  private static final int BANDS = 5;

  /** What a report says besides the outcomes. */
  record Run(
      String analyzer,
      String method,
      Evaluation.Contest contest,
      Failures failures,
      boolean withMisses) {}

  /** One kind of word. Its keystrokes are missing if some number of letters was skipped. */
  public record Kind(@Nullable MeanKeystrokes keystrokes, List<AfterLetters> letters) {}

  /**
   * The keys that a word takes on average: with no menu, and with each order.
   *
   * @param saved the analyzer's less dotrank's
   */
  public record MeanKeystrokes(
      int words,
      double inFull,
      double dotrank,
      @Nullable Double against,
      double recency,
      double analyzer,
      double saved,
      double savedMargin) {
    static MeanKeystrokes of(List<Keystrokes> words, Run run) {
      ToDoubleFunction<Keystrokes> saved = word -> word.analyzer() - word.dotrank();
      return new MeanKeystrokes(
          words.size(),
          mean(words, Keystrokes::inFull),
          mean(words, Keystrokes::dotrank),
          run.contest().against() == null ? null : mean(words, Keystrokes::against),
          mean(words, Keystrokes::recency),
          mean(words, Keystrokes::analyzer),
          mean(words, saved),
          margin(words, saved));
    }
  }

  /**
   * The words that are longer than so many letters, once those are typed.
   *
   * @param offered the words that the analyzer offers
   * @param lacking those where it offers others only
   * @param guessed those where it offers nothing
   * @param firstUses the members that follow no dot further up in their file
   */
  public record AfterLetters(
      int letters,
      Slice offered,
      Slice all,
      Slice lacking,
      Slice guessed,
      Slice firstUses,
      Stars stars,
      Guesses guesses,
      @Nullable Against against,
      List<Band> calibration,
      Map<String, Breakdown> projects,
      Map<String, Breakdown> receivers,
      @Nullable List<Miss> misses) {
    static AfterLetters of(int letters, List<Outcome> ofKind, Run run) {
      List<Outcome> outcomes = where(ofKind, outcome -> outcome.letters() == letters);
      Model against = run.contest().against();
      return new AfterLetters(
          letters,
          Slice.of(where(outcomes, Outcome::offered), run),
          Slice.of(outcomes, run),
          Slice.of(where(outcomes, Outcome::lacking), run),
          Slice.of(where(outcomes, Outcome::listEmpty), run),
          Slice.of(where(outcomes, Outcome::firstUse), run),
          Stars.of(outcomes, Outcome::dotrank),
          Guesses.of(outcomes, Outcome::dotrank),
          against == null
              ? null
              : new Against(
                  against.name(),
                  Stars.of(outcomes, Outcome::second),
                  Guesses.of(outcomes, Outcome::second)),
          Report.calibration(outcomes),
          Breakdown.by(
              Outcome::project, outcomes.stream().map(Outcome::project).distinct(), outcomes, run),
          Breakdown.by(
              Outcome::place, Stream.of(ReceiverKind.values()).map(Report::nameOf), outcomes, run),
          run.withMisses()
              ? outcomes.stream().filter(Outcome::isMiss).map(Miss::of).toList()
              : null);
    }
  }

  /** The files that the analyzer failed on, and their dots, which no score includes. */
  public record Failures(int files, int dots) {
    static final Failures NONE = new Failures(0, 0);

    Failures plus(Failures more) {
      return new Failures(files + more.files, dots + more.dots);
    }
  }

  /** Shares from 0 to 1. A margin is half the width of the 95% interval. */
  public record Scores(
      double recall1,
      double recall5,
      double mrr,
      double recall1Margin,
      double recall5Margin,
      double mrrMargin) {
    static Scores of(List<Outcome> outcomes, ToIntFunction<Outcome> rank) {
      return difference(outcomes, rank, outcome -> 0);
    }

    /** Paired: taken dot by dot, so the margin is far narrower than those of the two scores. */
    static Scores difference(
        List<Outcome> outcomes, ToIntFunction<Outcome> rank, ToIntFunction<Outcome> less) {
      Function<IntToDoubleFunction, ToDoubleFunction<Outcome>> gain =
          worth ->
              outcome ->
                  worth.applyAsDouble(rank.applyAsInt(outcome))
                      - worth.applyAsDouble(less.applyAsInt(outcome));
      ToDoubleFunction<Outcome> first = gain.apply(place -> place == 1 ? 1 : 0);
      ToDoubleFunction<Outcome> five = gain.apply(place -> place >= 1 && place <= 5 ? 1 : 0);
      ToDoubleFunction<Outcome> reciprocal = gain.apply(place -> place == 0 ? 0 : 1.0 / place);
      return new Scores(
          mean(outcomes, first),
          mean(outcomes, five),
          mean(outcomes, reciprocal),
          margin(outcomes, first),
          margin(outcomes, five),
          margin(outcomes, reciprocal));
    }
  }

  /**
   * {@code against} is the second model, and {@code difference} is the first less the second. Only
   * members have {@code receiverRecency} and {@code frequency}.
   */
  public record Slice(
      int cases,
      Scores dotrank,
      @Nullable Scores against,
      @Nullable Scores difference,
      @Nullable Scores receiverRecency,
      @Nullable Scores frequency,
      Scores recency,
      Scores analyzer) {
    static Slice of(List<Outcome> outcomes, Run run) {
      ToIntFunction<Outcome> first = outcome -> outcome.dotrank().rank();
      ToIntFunction<Outcome> second = outcome -> outcome.second().rank();
      boolean paired = run.contest().against() != null;
      boolean members = outcomes.stream().allMatch(outcome -> outcome.kind() == WordKind.MEMBERS);
      return new Slice(
          outcomes.size(),
          Scores.of(outcomes, first),
          paired ? Scores.of(outcomes, second) : null,
          paired ? Scores.difference(outcomes, first, second) : null,
          members ? Scores.of(outcomes, Outcome::receiverRecency) : null,
          members ? Scores.of(outcomes, Outcome::frequency) : null,
          Scores.of(outcomes, Outcome::recency),
          Scores.of(outcomes, Outcome::analyzer));
    }
  }

  public record Breakdown(Slice offered, Slice all) {
    static Map<String, Breakdown> by(
        Function<Outcome, String> key, Stream<String> keys, List<Outcome> outcomes, Run run) {
      Map<String, Breakdown> parts = new LinkedHashMap<>();
      for (String name : keys.toList()) {
        List<Outcome> part = where(outcomes, each -> key.apply(each).equals(name));
        parts.put(
            name, new Breakdown(Slice.of(where(part, Outcome::offered), run), Slice.of(part, run)));
      }
      return parts;
    }
  }

  /** How often the first item has a star, and how often it then is the member. */
  public record Stars(double shown, double right, double rightWhereOffered) {
    static Stars of(List<Outcome> outcomes, Function<Outcome, Menu> menu) {
      Predicate<Outcome> starred = outcome -> menu.apply(outcome).starred();
      Predicate<Outcome> right = outcome -> menu.apply(outcome).rank() == 1;
      return new Stars(
          share(outcomes, starred),
          share(where(outcomes, starred), right),
          share(where(outcomes, starred.and(Outcome::offered)), right));
    }
  }

  /**
   * How often the menu has a guess. Then, of the dots where the analyzer offers the member, how
   * often it has one, and how often one stands above the member.
   */
  public record Guesses(double shown, double shownWhereOffered, double aboveOffered) {
    static Guesses of(List<Outcome> outcomes, Function<Outcome, Menu> menu) {
      List<Outcome> offered = where(outcomes, Outcome::offered);
      return new Guesses(
          share(outcomes, outcome -> menu.apply(outcome).hasGuess()),
          share(offered, outcome -> menu.apply(outcome).hasGuess()),
          share(offered, outcome -> menu.apply(outcome).hasGuessAboveMember()));
    }
  }

  /** The second model. Its scores are in each slice. */
  public record Against(String model, Stars stars, Guesses guesses) {}

  /**
   * The dots whose first item's probability lies in one range: its mean, and how often it was
   * right.
   */
  public record Band(double from, double to, int cases, double probability, double right) {}

  /** One of a menu's first items. */
  public record TopItem(String name, double probability, boolean guess, boolean starred) {
    static TopItem of(Suggestion item) {
      return new TopItem(item.name(), item.probability(), Menu.isGuess(item), item.likely());
    }
  }

  /**
   * A rank is 0 if the wanted item was not listed.
   *
   * @param place a member's kind of receiver, or else the kind of list
   * @param guessed whether the analyzer offered nothing
   */
  public record Miss(
      String project,
      @Nullable String commit,
      String position,
      String line,
      String wanted,
      String place,
      int rank,
      @Nullable Integer againstRank,
      int analyzerRank,
      boolean offered,
      boolean guessed,
      int listSize,
      List<String> top,
      List<TopItem> topItems) {
    static Miss of(Outcome o) {
      return new Miss(
          o.project(),
          o.commit(),
          o.position(),
          o.line(),
          o.wanted(),
          o.place(),
          o.dotrank().rank(),
          o.against() == null ? null : o.second().rank(),
          o.analyzer(),
          o.offered(),
          o.listEmpty(),
          o.listSize(),
          o.dotrank().top().stream().map(Suggestion::name).toList(),
          o.dotrank().top().stream().map(TopItem::of).toList());
    }
  }

  static Report of(
      Run run, List<WordKind> kinds, List<Outcome> outcomes, List<Keystrokes> keystrokes) {
    Map<String, Kind> byKind = new LinkedHashMap<>();
    for (WordKind kind : kinds) {
      List<Outcome> ofKind = where(outcomes, each -> each.kind() == kind);
      List<Keystrokes> keys = keystrokes.stream().filter(each -> each.kind() == kind).toList();
      byKind.put(
          kind.id(),
          new Kind(
              keys.isEmpty() ? null : MeanKeystrokes.of(keys, run),
              run.contest().letters().stream()
                  .map(count -> AfterLetters.of(count, ofKind, run))
                  .toList()));
    }
    Model against = run.contest().against();
    return new Report(
        run.analyzer(),
        run.contest().modelName(),
        against == null ? null : against.name(),
        run.method(),
        run.failures(),
        byKind);
  }

  /**
   * A candidate's probability assumes that the member is in the list, so other dots are left out.
   */
  private static List<Band> calibration(List<Outcome> outcomes) {
    List<Outcome> counted =
        where(outcomes, outcome -> !outcome.lacking() && !outcome.dotrank().top().isEmpty());
    ToDoubleFunction<Outcome> probability = outcome -> outcome.dotrank().top().get(0).probability();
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
              share(inside, outcome -> outcome.dotrank().rank() == 1)));
    }
    return bands;
  }

  static String nameOf(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  static List<Outcome> where(List<Outcome> outcomes, Predicate<Outcome> condition) {
    return outcomes.stream().filter(condition).toList();
  }

  private static double share(List<Outcome> outcomes, Predicate<Outcome> condition) {
    return mean(outcomes, outcome -> condition.test(outcome) ? 1 : 0);
  }

  static <T> double mean(List<T> outcomes, ToDoubleFunction<T> value) {
    return outcomes.stream().mapToDouble(value).average().orElse(0);
  }

  static <T> double margin(List<T> outcomes, ToDoubleFunction<T> value) {
    double mean = mean(outcomes, value);
    double variance = mean(outcomes, outcome -> Math.pow(value.applyAsDouble(outcome) - mean, 2));
    return outcomes.size() < 2 ? 0 : Z_95 * Math.sqrt(variance / (outcomes.size() - 1));
  }
}
