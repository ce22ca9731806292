package dotrank.server.eval;

import dotrank.runtime.Model;
import dotrank.runtime.dataset.AddedLine;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code dotrank eval --keys}. The names of these records' components are the keys
 * of its JSON output. Shares go from 0 to 1.
 *
 * @param keys how many the lines take with no menu
 * @param against present if there is a second model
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
    OwnMenus ownMenus,
    Map<String, Part> parts) {
  /** What a second model saves, and the first one's paired gain over it. */
  public record Against(String model, double saved, double difference, double differenceMargin) {}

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

  static KeysReport of(Report.Run run, List<LineKeys> lines) {
    List<LineKeys.Keys> totals = lines.stream().map(LineKeys::total).toList();
    int keys = totals.stream().mapToInt(LineKeys.Keys::inFull).sum();
    Map<String, Part> parts = new LinkedHashMap<>();
    for (AddedLine.Part part : AddedLine.Part.values()) {
      LineKeys.Keys sum =
          lines.stream()
              .map(line -> line.parts().getOrDefault(part, LineKeys.Keys.NONE))
              .reduce(LineKeys.Keys.NONE, LineKeys.Keys::plus);
      double all = keys;
      parts.put(
          Report.nameOf(part),
          new Part(
              sum.words(),
              sum.inFull() / all,
              sum.dotrank() / all,
              sum.analyzer() / all,
              sum.held() / Math.max(1.0, sum.words()),
              sum.lost() / Math.max(1.0, sum.words())));
    }
    var saved =
        new Saved(
            1 - typed(totals, LineKeys.Keys::dotrank),
            margin(totals, LineKeys.Keys::dotrank),
            1 - typed(totals, LineKeys.Keys::analyzer),
            margin(totals, LineKeys.Keys::analyzer));
    Model second = run.contest().against();
    ToDoubleFunction<LineKeys.Keys> gain = line -> line.against() - line.dotrank();
    LineKeys.Keys total = totals.stream().reduce(LineKeys.Keys.NONE, LineKeys.Keys::plus);
    return new KeysReport(
        run.analyzer(),
        run.contest().modelName(),
        run.method(),
        run.failures(),
        lines.size(),
        keys,
        saved,
        second == null
            ? null
            : new Against(
                second.name(),
                1 - typed(totals, LineKeys.Keys::against),
                typed(totals, gain),
                margin(totals, gain)),
        new OwnMenus(total.opened(), total.openedWell() / Math.max(1.0, total.opened())),
        parts);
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

  private static double typed(List<LineKeys.Keys> lines, ToDoubleFunction<LineKeys.Keys> keys) {
    return Report.mean(lines, keys) / Report.mean(lines, LineKeys.Keys::inFull);
  }

  /** Lines are what is sampled, so this is the margin of a ratio of two sums over them. */
  private static double margin(List<LineKeys.Keys> lines, ToDoubleFunction<LineKeys.Keys> keys) {
    double ratio = typed(lines, keys);
    return Report.margin(lines, line -> keys.applyAsDouble(line) - ratio * line.inFull())
        / Report.mean(lines, LineKeys.Keys::inFull);
  }
}
