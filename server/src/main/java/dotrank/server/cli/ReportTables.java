package dotrank.server.cli;

import dotrank.server.eval.Report;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;

/** Prints a report for people. It keeps to ASCII, which every terminal shows. */
final class ReportTables {
  private final PrintWriter out;
  private final Report report;

  private ReportTables(PrintWriter out, Report report) {
    this.out = out;
    this.report = report;
  }

  static void print(PrintWriter out, Report report) {
    ReportTables tables = new ReportTables(out, report);
    tables.misses();
    tables.line("Model %s with %s. Intervals are 95%%.", report.model(), report.analyzer());
    tables.slice("Dots where the analyzer offers the member", report.offered());
    tables.slice("All dots", report.all());
    tables.slice("Dots where it offers nothing and dotrank guesses", report.guessed());
    tables.parts("Receiver", report.receivers());
    if (report.projects().size() > 1) {
      tables.parts("Project", report.projects());
    }
    tables.line(
        "%nThe first item has a star at %.1f%% of all dots, and then is right at %.1f%%.",
        100 * report.stars().shown(), 100 * report.stars().right());
  }

  private void misses() {
    if (report.misses() == null) {
      return;
    }
    for (Report.Miss miss : report.misses()) {
      String place =
          miss.rank() > 0 ? "at " + miss.rank() : miss.guessed() ? "not guessed" : "not offered";
      line("%s/%s: %s", miss.project(), miss.position(), miss.line());
      line(
          "    wanted %s (%s), %s %s",
          miss.member(), place, miss.guessed() ? "guessed" : "got", String.join(", ", miss.top()));
    }
    out.println();
  }

  private void slice(String title, Report.Slice slice) {
    if (slice.cases() == 0) {
      return;
    }
    line("%n%s: %,d", title, slice.cases());
    line("  %-18s %14s %14s %16s", "", "Recall@1", "Recall@5", "MRR");
    scores("dotrank", slice.dotrank());
    scores("most recent first", slice.recency());
    scores("analyzer's order", slice.analyzer());
  }

  private void scores(String order, Report.Scores s) {
    line(
        "  %-18s %6.1f +-%5.1f %6.1f +-%5.1f %8.3f +-%5.3f",
        order,
        100 * s.recall1(),
        100 * s.recall1Margin(),
        100 * s.recall5(),
        100 * s.recall5Margin(),
        s.mrr(),
        s.mrrMargin());
  }

  private void parts(String title, Map<String, Report.Breakdown> parts) {
    line(
        "%n%-20s %7s %5s %5s %6s %9s %5s %5s %6s",
        title, "offered", "R@1", "R@5", "MRR", "all", "R@1", "R@5", "MRR");
    parts.forEach(
        (name, part) -> {
          if (part.all().cases() > 0) {
            line("  %-18s %s   %s", name, cells(part.offered()), cells(part.all()));
          }
        });
  }

  private static String cells(Report.Slice slice) {
    Report.Scores s = slice.dotrank();
    return String.format(
        Locale.ROOT,
        "%,7d %5.1f %5.1f %6.3f",
        slice.cases(),
        100 * s.recall1(),
        100 * s.recall5(),
        s.mrr());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
