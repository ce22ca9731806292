package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.server.eval.Report.Breakdown;
import dotrank.server.eval.Report.Run;
import dotrank.server.eval.Report.Slice;
import dotrank.server.eval.Report.TopItem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code dotrank eval --kinds}. The names of these records' components are the keys
 * of its JSON output.
 *
 * @param against the second model's name
 * @param kinds by {@link WordKind#id}
 */
public record KindsReport(
    String analyzer,
    String model,
    @Nullable String against,
    String method,
    Report.Failures failed,
    Map<String, Kind> kinds) {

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
          Report.mean(words, Keystrokes::inFull),
          Report.mean(words, Keystrokes::dotrank),
          run.contest().against() == null ? null : Report.mean(words, Keystrokes::against),
          Report.mean(words, Keystrokes::recency),
          Report.mean(words, Keystrokes::analyzer),
          Report.mean(words, saved),
          Report.margin(words, saved));
    }
  }

  /** The words that are longer than so many letters, once those are typed. */
  public record AfterLetters(
      int letters,
      Slice offered,
      Slice all,
      Report.Stars stars,
      Map<String, Breakdown> projects,
      @Nullable List<Miss> misses) {
    static AfterLetters of(int letters, List<Outcome> ofKind, Run run) {
      List<Outcome> outcomes = Report.where(ofKind, each -> each.letters() == letters);
      Breakdown total = Breakdown.of(outcomes, run);
      return new AfterLetters(
          letters,
          total.offered(),
          total.all(),
          Report.Stars.of(outcomes, Outcome::dotrank),
          Breakdown.byProject(outcomes, run),
          run.withMisses()
              ? outcomes.stream().filter(Outcome::isMiss).map(Miss::of).toList()
              : null);
    }
  }

  /**
   * A rank is 0 if the wanted item was not listed.
   *
   * @param place a member's kind of receiver, or else the kind of list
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
      int listSize,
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
          o.listSize(),
          o.dotrank().top().stream().map(TopItem::of).toList());
    }
  }

  static KindsReport of(
      Run run, List<WordKind> kinds, List<Outcome> outcomes, List<Keystrokes> keystrokes) {
    Map<String, Kind> byKind = new LinkedHashMap<>();
    for (WordKind kind : kinds) {
      List<Outcome> ofKind = Report.where(outcomes, each -> each.kind() == kind);
      List<Keystrokes> keys = keystrokes.stream().filter(each -> each.kind() == kind).toList();
      byKind.put(
          kind.id(),
          new Kind(
              keys.isEmpty() ? null : MeanKeystrokes.of(keys, run),
              run.contest().letters().stream()
                  .map(letters -> AfterLetters.of(letters, ofKind, run))
                  .toList()));
    }
    Model against = run.contest().against();
    return new KindsReport(
        run.analyzer(),
        run.contest().modelName(),
        against == null ? null : against.name(),
        run.method(),
        run.failures(),
        byKind);
  }
}
