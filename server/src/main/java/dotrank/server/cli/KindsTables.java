package dotrank.server.cli;

import dotrank.server.eval.KindsReport;
import dotrank.server.eval.KindsReport.AfterLetters;
import dotrank.server.eval.KindsReport.MeanKeystrokes;
import dotrank.server.eval.Report;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** Prints a report by kind of word for people, in ASCII. */
final class KindsTables {
  private static final String RECALLS = "  %-14s %7s %6s %20s %14s %14s%s";
  private static final String KEYSTROKES = "  %-14s %7s %8s %8s %8s %8s %19s";

  private final PrintWriter out;
  private final KindsReport report;

  private KindsTables(PrintWriter out, KindsReport report) {
    this.out = out;
    this.report = report;
  }

  static void print(PrintWriter out, KindsReport report) {
    new KindsTables(out, report).print();
  }

  private void print() {
    report.kinds().forEach((name, kind) -> kind.letters().forEach(after -> misses(name, after)));
    out.println(text("Model %s with %s. Intervals are 95%%.", report.model(), report.analyzer()));
    if (report.against() != null) {
      out.println(text("The second model is %s. Differences are paired.", report.against()));
    }
    if (report.failed().files() > 0) {
      out.println(
          text(
              "Files that the analyzer failed on: %,d. Their words are left out: %,d.",
              report.failed().files(), report.failed().dots()));
    }
    recalls("where the analyzer offers the word", AfterLetters::offered);
    recalls("of all words", AfterLetters::all);
    keystrokes();
  }

  private void misses(String kind, AfterLetters after) {
    List<KindsReport.Miss> misses = Objects.requireNonNullElse(after.misses(), List.of());
    if (misses.isEmpty()) {
      return;
    }
    out.println(text("Misses among %s, with letters typed: %d", kind, after.letters()));
    for (KindsReport.Miss miss : misses) {
      out.println(ReportTables.where(miss.project(), miss.commit(), miss.position(), miss.line()));
      out.println(
          text(
              "    wanted %s (%s), %s list of %d, got %s",
              miss.wanted(),
              miss.rank() == 0 ? "not offered" : "at " + miss.rank(),
              miss.place(),
              miss.listSize(),
              ReportTables.items(miss.topItems())));
    }
    out.println();
  }

  private void recalls(String title, Function<AfterLetters, Report.Slice> sliceOf) {
    out.println(text("%nRecall@1 / Recall@5 %s", title));
    String gain = report.against() == null ? "" : "   over second";
    out.println(text(RECALLS, "", "letters", "words", "dotrank", "most recent", "analyzer", gain));
    report
        .kinds()
        .forEach(
            (name, kind) ->
                kind.letters().forEach(after -> row(name, after.letters(), sliceOf.apply(after))));
  }

  private void row(String kind, int letters, Report.Slice slice) {
    if (slice.cases() == 0) {
      out.println(text(RECALLS, kind, letters, 0, "", "", "", "").stripTrailing());
      return;
    }
    Report.Scores difference = slice.difference();
    out.println(
        text(
            RECALLS,
            kind,
            letters,
            text("%,d", slice.cases()),
            withMargin(slice.dotrank()) + text(" / %5.1f", 100 * slice.dotrank().recall5()),
            both(slice.recency()),
            both(slice.analyzer()),
            difference == null ? "" : text(" %13s", withMargin(difference))));
  }

  private void keystrokes() {
    if (report.kinds().values().stream().allMatch(kind -> kind.keystrokes() == null)) {
      return;
    }
    out.println(text("%nKeystrokes a word: letters until it is first, and one to accept it"));
    out.println(text(KEYSTROKES, "", "words", "in full", "dotrank", "recent", "analyzer", "saved"));
    report
        .kinds()
        .forEach(
            (name, kind) -> {
              MeanKeystrokes keys = kind.keystrokes();
              if (keys != null) {
                out.println(
                    text(
                        KEYSTROKES,
                        name,
                        text("%,d", keys.words()),
                        text("%.2f", keys.inFull()),
                        text("%.2f", keys.dotrank()),
                        text("%.2f", keys.recency()),
                        text("%.2f", keys.analyzer()),
                        text(
                            "%.2f +-%.2f (%.0f%%)",
                            keys.saved(),
                            keys.savedMargin(),
                            100 * keys.saved() / keys.analyzer())));
              }
            });
  }

  private static String withMargin(Report.Scores scores) {
    return text("%.1f +-%4.1f", 100 * scores.recall1(), 100 * scores.recall1Margin());
  }

  private static String both(Report.Scores scores) {
    return text("%.1f / %5.1f", 100 * scores.recall1(), 100 * scores.recall5());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
