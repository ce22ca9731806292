package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.runtime.dataset.AddedLine;
import dotrank.server.eval.keys.GhostText;
import dotrank.server.eval.keys.LineKeys;
import dotrank.server.eval.keys.LineTypist;
import dotrank.server.eval.keys.TypedLine;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code dotrank eval --keys}. The names of these records' components are the keys
 * of its JSON output. Shares go from 0 to 1.
 *
 * @param keys how many the lines take with no menu
 * @param against present if there is a second model
 * @param ghostText present unless it is switched off, or the model has no gate
 * @param years those of the commits, if a history is typed
 * @param ownMenus those away from a dot in which the analyzer had nothing that fits the letters
 */
public record KeysReport(
    String analyzer,
    String model,
    String method,
    Report.Failures failed,
    int lines,
    int keys,
    Saved saved,
    @Nullable Against against,
    @Nullable Ghost ghostText,
    Map<Integer, Year> years,
    OwnMenus ownMenus,
    Map<String, Part> parts) {
  /** What a second model saves, and the first one's paired gain over it. */
  public record Against(String model, double saved, double difference, double differenceMargin) {}

  /**
   * What ghost text did.
   *
   * @param savedWithout the share of the keys that the menus alone save
   * @param shown how many suggestions were shown. One that the user types along counts once
   * @param right the share of them that is wholly right
   * @param curve the same for other gates, from the boldest on
   */
  public record Ghost(double savedWithout, int shown, double right, List<Trade> curve) {}

  /** What is saved and right if suggestions are shown from this probability on. */
  public record Trade(double leastProbability, double saved, int shown, double right) {}

  /** Counts of keys, and of suggestions. */
  public record Year(int lines, int keys, int dotrank, int against, int shown, int right) {}

  /** {@code held} is the share of them that holds the wanted word. */
  public record OwnMenus(int menus, double held) {}

  /** The share of the keys that is saved. A margin is half the width of the 95% interval. */
  public record Saved(
      double dotrank, double dotrankMargin, double analyzer, double analyzerMargin) {}

  /**
   * One kind of word.
   *
   * @param share of all keys, as are those that are still typed with {@code dotrank} and the {@code
   *     analyzer}
   * @param held the share of its words that a menu of dotrank's holds
   * @param lost the share that a further letter takes out of the menu again
   */
  public record Part(
      int words, double share, double dotrank, double analyzer, double held, double lost) {}

  static KeysReport of(Report.Run run, List<TypedLine> lines) {
    int keys = sum(lines, TypedLine::inFull);
    ToIntFunction<TypedLine> own = line -> line.own().keys();
    ToIntFunction<TypedLine> alone = line -> line.menus().total().analyzer();
    ToIntFunction<TypedLine> gain = line -> line.against().keys() - line.own().keys();
    Model second = run.contest().against();
    LineKeys.Keys total =
        lines.stream()
            .map(line -> line.menus().total())
            .reduce(LineKeys.Keys.NONE, LineKeys.Keys::plus);
    boolean hasGhost = run.contest().lines().on() && run.contest().model().completesLines();
    return new KeysReport(
        run.analyzer(),
        run.contest().modelName(),
        run.method(),
        run.failures(),
        lines.size(),
        keys,
        new Saved(
            1 - typed(lines, own),
            margin(lines, own),
            1 - typed(lines, alone),
            margin(lines, alone)),
        second == null
            ? null
            : new Against(
                second.name(),
                1 - typed(lines, line -> line.against().keys()),
                typed(lines, gain),
                margin(lines, gain)),
        hasGhost ? ghostOf(lines) : null,
        yearsOf(lines),
        new OwnMenus(total.opened(), total.openedWell() / Math.max(1.0, total.opened())),
        partsOf(lines, keys));
  }

  private static Map<String, Part> partsOf(List<TypedLine> lines, double keys) {
    Map<String, Part> parts = new LinkedHashMap<>();
    for (AddedLine.Part part : AddedLine.Part.values()) {
      LineKeys.Keys sum =
          lines.stream()
              .map(line -> line.menus().parts().getOrDefault(part, LineKeys.Keys.NONE))
              .reduce(LineKeys.Keys.NONE, LineKeys.Keys::plus);
      parts.put(
          Report.nameOf(part),
          new Part(
              sum.words(),
              sum.inFull() / keys,
              sum(lines, line -> line.own().parts().getOrDefault(part, 0)) / keys,
              sum.analyzer() / keys,
              sum.held() / Math.max(1.0, sum.words()),
              sum.lost() / Math.max(1.0, sum.words())));
    }
    return parts;
  }

  private static Ghost ghostOf(List<TypedLine> lines) {
    Trade own = tradeOf(lines, 0, TypedLine::own);
    return new Ghost(
        1 - typed(lines, line -> line.menus().total().dotrank()),
        own.shown,
        own.right,
        IntStream.range(0, lines.get(0).curve().size())
            .mapToObj(i -> tradeOf(lines, GhostText.THRESHOLDS.get(i), line -> line.curve().get(i)))
            .toList());
  }

  private static Trade tradeOf(
      List<TypedLine> lines, double least, Function<TypedLine, LineTypist.Result> result) {
    int shown = sum(lines, line -> result.apply(line).shown());
    return new Trade(
        least,
        1 - typed(lines, line -> result.apply(line).keys()),
        shown,
        sum(lines, line -> result.apply(line).right()) / Math.max(1.0, shown));
  }

  private static Map<Integer, Year> yearsOf(List<TypedLine> lines) {
    Map<Integer, Year> years = new TreeMap<>();
    lines.stream()
        .filter(line -> line.year() > 0)
        .collect(Collectors.groupingBy(TypedLine::year))
        .forEach(
            (year, some) ->
                years.put(
                    year,
                    new Year(
                        some.size(),
                        sum(some, TypedLine::inFull),
                        sum(some, line -> line.own().keys()),
                        sum(some, line -> line.against().keys()),
                        sum(some, line -> line.own().shown()),
                        sum(some, line -> line.own().right()))));
    return years;
  }

  public void print(PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "Model %s with %s: %,d lines of %,d keys. Intervals are 95%%.%n",
        model,
        analyzer,
        lines,
        keys);
    if (failed.files() > 0) {
      out.printf(
          Locale.ROOT,
          "Files that the analyzer failed on: %,d. Their lines are left out: %,d.%n",
          failed.files(),
          failed.dots());
    }
    out.printf(
        Locale.ROOT,
        "%nKeys saved: %.1f%% +-%.1f behind dotrank, %.1f%% +-%.1f with the analyzer alone.%n",
        100 * saved.dotrank,
        100 * saved.dotrankMargin,
        100 * saved.analyzer,
        100 * saved.analyzerMargin);
    if (ghostText != null) {
      out.printf(
          Locale.ROOT,
          "Ghost text showed %,d times, and all of it was right in %.0f%%. Menus alone save %.1f%%.%n",
          ghostText.shown,
          100 * ghostText.right,
          100 * ghostText.savedWithout);
    }
    if (against != null) {
      out.printf(
          Locale.ROOT,
          "The second model, %s, saves %.1f%%. The paired difference is %+.1f +-%.1f.%n",
          against.model,
          100 * against.saved,
          100 * against.difference,
          100 * against.differenceMargin);
    }
    out.printf(
        Locale.ROOT,
        "Of %,d menus that only dotrank opened, %.0f%% held the word.%n%n",
        ownMenus.menus,
        100 * ownMenus.held);
    out.printf(
        "%-22s %11s %20s %15s %10s%n",
        "", "of the text", "still typed: dotrank", "analyzer alone", "in a menu");
    parts.forEach(
        (name, part) ->
            out.printf(
                Locale.ROOT,
                "%-22s %10.1f%% %19.1f%% %14.1f%%%s%n",
                name.replace('_', ' '),
                100 * part.share,
                100 * part.dotrank,
                100 * part.analyzer,
                part.words == 0 ? "" : String.format(Locale.ROOT, " %9.0f%%", 100 * part.held)));
  }

  private static int sum(List<TypedLine> lines, ToIntFunction<TypedLine> count) {
    return lines.stream().mapToInt(count).sum();
  }

  private static double typed(List<TypedLine> lines, ToIntFunction<TypedLine> keys) {
    return sum(lines, keys) / (double) sum(lines, TypedLine::inFull);
  }

  /** Lines are what is sampled, so this is the margin of a ratio of two sums over them. */
  private static double margin(List<TypedLine> lines, ToIntFunction<TypedLine> keys) {
    double ratio = typed(lines, keys);
    return Report.margin(lines, line -> keys.applyAsInt(line) - ratio * line.inFull())
        / Report.mean(lines, TypedLine::inFull);
  }
}
