package dotrank.server.cli;

import dotrank.server.eval.Report;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a report for people. It keeps to ASCII, which every terminal shows. */
final class ReportTables {
  private final PrintWriter out;
  private final Report report;

  private ReportTables(PrintWriter out, Report report) {
    this.out = out;
    this.report = report;
  }

  static void print(PrintWriter out, Report report) {
    new ReportTables(out, report).print();
    for (Report other : Objects.requireNonNullElse(report.otherLetters(), List.<Report>of())) {
      out.println();
      print(out, other);
    }
  }

  private void print() {
    misses();
    heading();
    slice("Dots where the analyzer offers the member", report.offered());
    slice("All dots", report.all());
    slice("Dots where its list lacks the member", report.lacking());
    slice("Dots where it offers nothing and dotrank guesses", report.guessed());
    parts("Receiver", report.receivers());
    if (report.projects().size() > 1) {
      parts("Project", report.projects());
    }
    out.println();
    menus(report.stars(), report.guesses());
    Report.Against against = report.against();
    if (against != null) {
      line("%nWith the second model:");
      menus(against.stars(), against.guesses());
    }
  }

  private void heading() {
    line("Model %s with %s. Intervals are 95%%.", report.model(), report.analyzer());
    Report.Against against = report.against();
    if (against != null) {
      line("The second model is %s. Differences are paired.", against.model());
    }
    if (report.letters() > 0) {
      line("Letters typed after the dot: %d.", report.letters());
    }
    if (report.failed().files() > 0) {
      line(
          "Files that the analyzer failed on: %,d. Their dots are left out: %,d.",
          report.failed().files(), report.failed().dots());
    }
  }

  private void menus(Report.Stars stars, Report.Guesses guesses) {
    line(
        "The first item has a star at %.1f%% of all dots, and then is right at %.1f%%.",
        100 * stars.shown(), 100 * stars.right());
    line(
        "Guesses are shown at %.1f%% of all dots. Where the member is offered, one stands above it at %.1f%%.",
        100 * guesses.shown(), 100 * guesses.aboveOffered());
  }

  private void misses() {
    if (report.misses() == null) {
      return;
    }
    for (Report.Miss miss : report.misses()) {
      out.println(where(miss.project(), miss.commit(), miss.position(), miss.line()));
      line(
          "    wanted %s (%s), %d offered, got %s",
          miss.member(), place(miss), miss.listSize(), items(miss.topItems()));
    }
    out.println();
  }

  static String where(String project, @Nullable String commit, String position, String line) {
    return project + (commit == null ? "" : "@" + commit) + "/" + position + ": " + line;
  }

  static String items(List<Report.TopItem> top) {
    return top.isEmpty()
        ? "nothing"
        : top.stream().map(ReportTables::item).collect(Collectors.joining(", "));
  }

  private static String place(Report.Miss miss) {
    if (miss.rank() == 0) {
      return miss.guessed() ? "not guessed" : "not offered";
    }
    return (miss.offered() ? "at " : "guessed at ") + miss.rank();
  }

  private static String item(Report.TopItem item) {
    return String.format(
        Locale.ROOT,
        "%s%s %.2f%s",
        item.starred() ? "*" : "",
        item.name(),
        item.probability(),
        item.guess() ? " (guess)" : "");
  }

  private void slice(String title, Report.Slice slice) {
    if (slice.cases() == 0) {
      return;
    }
    line("%n%s: %,d", title, slice.cases());
    line("  %-18s %14s %14s %16s", "", "Recall@1", "Recall@5", "MRR");
    scores("dotrank", slice.dotrank());
    scores("second model", slice.against());
    scores("difference", slice.difference());
    scores("recent on receiver", slice.receiverRecency());
    scores("most used first", slice.frequency());
    scores("most recent first", slice.recency());
    scores("analyzer's order", slice.analyzer());
  }

  private void scores(String order, Report.@Nullable Scores s) {
    if (s == null) {
      return;
    }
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
