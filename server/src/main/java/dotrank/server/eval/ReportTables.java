package dotrank.server.eval;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a report for people. It keeps to ASCII, which every terminal shows. */
public record ReportTables(PrintWriter out, Report report) {
  private static final String RECALLS = "  %-14s %7s %6s %20s %6s %13s %13s %13s %13s";
  private static final String KEYSTROKES = "  %-14s %7s %8s %8s %8s %8s %19s";

  /** The detail is for a report of members alone. */
  public void print(boolean inDetail) {
    forEach(this::misses);
    line("Model %s with %s. Intervals are 95%%.", report.model(), report.analyzer());
    if (report.against() != null) {
      line("The second model is %s. Differences are paired.", report.against());
    }
    if (report.failed().files() > 0) {
      line(
          "Files that the analyzer failed on: %,d. Their words are left out: %,d.",
          report.failed().files(), report.failed().dots());
    }
    recalls("of all words", Report.AfterLetters::all);
    recalls("where the analyzer offers the word", Report.AfterLetters::offered);
    if (inDetail) {
      recalls("where its list lacks the member", Report.AfterLetters::lacking);
      recalls("where it offers nothing and dotrank guesses", Report.AfterLetters::guessed);
      recalls("at a member's first use in its file", Report.AfterLetters::firstUses);
      parts("by receiver", Report.AfterLetters::receivers);
      parts("by project", Report.AfterLetters::projects);
      forEach(this::menus);
    }
    keystrokes();
  }

  private void forEach(BiConsumer<String, Report.AfterLetters> action) {
    report
        .kinds()
        .forEach((name, kind) -> kind.letters().forEach(after -> action.accept(name, after)));
  }

  private void misses(String kind, Report.AfterLetters after) {
    List<Report.Miss> misses = Objects.requireNonNullElse(after.misses(), List.of());
    if (misses.isEmpty()) {
      return;
    }
    line("Misses among %s, with letters typed: %d", kind, after.letters());
    for (Report.Miss miss : misses) {
      line(
          "%s%s/%s: %s",
          miss.project(),
          miss.commit() == null ? "" : "@" + miss.commit(),
          miss.position(),
          miss.line());
      String got =
          miss.topItems().stream().map(ReportTables::item).collect(Collectors.joining(", "));
      line(
          "    wanted %s (%s), %s list of %d, got %s",
          miss.wanted(),
          place(miss),
          miss.place(),
          miss.listSize(),
          got.isEmpty() ? "nothing" : got);
    }
    out.println();
  }

  private static String place(Report.Miss miss) {
    if (miss.rank() == 0) {
      return miss.guessed() && !miss.top().isEmpty() ? "not guessed" : "not offered";
    }
    return (miss.offered() ? "at " : "guessed at ") + miss.rank();
  }

  private static String item(Report.TopItem item) {
    return text(
        "%s%s %.2f%s",
        item.starred() ? "*" : "", item.name(), item.probability(), item.guess() ? " (guess)" : "");
  }

  private void recalls(String title, Function<Report.AfterLetters, Report.Slice> sliceOf) {
    heading(title);
    forEach((kind, after) -> row(kind, after.letters(), sliceOf.apply(after)));
  }

  private void parts(
      String title, Function<Report.AfterLetters, Map<String, Report.Breakdown>> partsOf) {
    heading("of all words, " + title);
    forEach(
        (kind, after) ->
            partsOf.apply(after).entrySet().stream()
                .filter(part -> part.getValue().all().cases() > 0)
                .forEach(part -> row(part.getKey(), after.letters(), part.getValue().all())));
  }

  private void heading(String title) {
    boolean paired = report.against() != null;
    line("%nRecall@1 / Recall@5 %s", title);
    line(
        RECALLS,
        "",
        "letters",
        "words",
        "dotrank",
        "MRR",
        "most recent",
        "analyzer",
        paired ? "second model" : "",
        paired ? "difference" : "");
  }

  private void row(String label, int letters, Report.Slice slice) {
    if (slice.cases() == 0) {
      line(RECALLS, label, letters, 0, "", "", "", "", "", "");
      return;
    }
    Report.Scores own = slice.dotrank();
    line(
        RECALLS,
        label,
        letters,
        text("%,d", slice.cases()),
        withMargin(own) + text(" / %5.1f", 100 * own.recall5()),
        text("%.3f", own.mrr()),
        both(slice.recency()),
        both(slice.analyzer()),
        both(slice.against()),
        withMargin(slice.difference()));
  }

  private void menus(String kind, Report.AfterLetters after) {
    line("%nWith letters typed: %d", after.letters());
    menus(after.stars(), after.guesses());
    Report.Against second = after.against();
    if (second != null) {
      line("With the second model:");
      menus(second.stars(), second.guesses());
    }
  }

  private void menus(Report.Stars stars, Report.Guesses guesses) {
    line(
        "  The first item has a star at %.1f%% of all dots, and then is right at %.1f%%.",
        100 * stars.shown(), 100 * stars.right());
    line(
        "  Guesses are shown at %.1f%% of all dots. Where the member is offered, one stands above it at %.1f%%.",
        100 * guesses.shown(), 100 * guesses.aboveOffered());
  }

  private void keystrokes() {
    if (report.kinds().values().stream().allMatch(kind -> kind.keystrokes() == null)) {
      return;
    }
    line("%nKeystrokes a word: letters until it is first, and one to accept it");
    line(KEYSTROKES, "", "words", "in full", "dotrank", "recent", "analyzer", "saved");
    for (Map.Entry<String, Report.Kind> kind : report.kinds().entrySet()) {
      Report.MeanKeystrokes keys = kind.getValue().keystrokes();
      if (keys != null) {
        line(
            "  %-14s %,7d %8.2f %8.2f %8.2f %8.2f %19s",
            kind.getKey(),
            keys.words(),
            keys.inFull(),
            keys.dotrank(),
            keys.recency(),
            keys.analyzer(),
            text(
                "%.2f +-%.2f (%.0f%%)",
                keys.saved(), keys.savedMargin(), 100 * keys.saved() / keys.analyzer()));
      }
    }
  }

  private static String withMargin(Report.@Nullable Scores scores) {
    return scores == null
        ? ""
        : text("%.1f +-%4.1f", 100 * scores.recall1(), 100 * scores.recall1Margin());
  }

  private static String both(Report.@Nullable Scores scores) {
    return scores == null
        ? ""
        : text("%.1f / %5.1f", 100 * scores.recall1(), 100 * scores.recall5());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    out.println(text(format, values).stripTrailing());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
