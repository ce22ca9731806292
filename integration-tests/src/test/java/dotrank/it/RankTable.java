package dotrank.it;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The rank of every case, as {@code ranks.csv} holds them. */
record RankTable(List<Row> rows) {
  private static final String HEADER = "case,want,result,rank,analyzer,first\n";

  /** How many of the first items a case's {@code never} speaks of. */
  private static final int NEVER_WITHIN = 3;

  /**
   * Another CPU rounds differently, which can swap two neighbours whose scores all but tie. A
   * change of ranking moves more cases than this, or moves them further. Not tuned.
   */
  private static final int MOST_SWAPS = 2;

  /**
   * What pyrefly can auto-import depends on how far its background work has come, so this many rows
   * of the everyday cases may differ in any way. It is about one in a hundred.
   */
  private static final int MOST_EVERYDAY_CHANGES = 4;

  /** Starts the name of each topic of everyday cases. */
  static final String EVERYDAY = "everyday-";

  static final List<RealAnalyzer> EVERYDAY_ANALYZERS =
      List.of(RealAnalyzer.PYREFLY, RealAnalyzer.TY);

  /** Stands for the wanted name in a case whose menu must stay shut. */
  private static final String SHUT = "(shut)";

  /** The topics whose cases are not at a dot. */
  private static final List<String> NAME_TOPICS =
      List.of("names/", "arguments/", "imports/", "auto-imports/");

  /** A rank counts from 1, and is 0 if no wanted name is listed. A menu rightly shut has 1. */
  record Row(String name, String want, String result, int rank, int analyzer, String first) {
    static Row of(String topic, SnippetCase example, List<String> ranked, List<String> alone) {
      boolean shut = example.notes().containsKey("shut");
      List<String> want = shut ? List.of(SHUT) : example.note("want");
      int within = example.note("within").stream().mapToInt(Integer::parseInt).max().orElse(1);
      int rank = rankOf(want, ranked);
      List<String> top = ranked.stream().limit(NEVER_WITHIN).toList();
      boolean hit = rank > 0 && rank <= within && Collections.disjoint(top, example.note("never"));
      return new Row(
          topic + "/" + example.name(),
          String.join(" ", want),
          hit ? "hit" : "miss",
          rank,
          rankOf(want, alone),
          top.isEmpty() ? "" : top.get(0).replaceAll("[,\\s]", " "));
    }

    Row with(RealAnalyzer used) {
      return new Row(name + " (" + used + ")", want, result, rank, analyzer, first);
    }

    private static int rankOf(List<String> want, List<String> names) {
      if (want.contains(SHUT)) {
        return names.isEmpty() ? 1 : 0;
      }
      return IntStream.range(0, names.size())
              .filter(i -> want.contains(names.get(i)))
              .findFirst()
              .orElse(-1)
          + 1;
    }

    private static Row parse(String line) {
      String[] cells = line.split(",", -1);
      int rank = Integer.parseInt(cells[3]);
      return new Row(cells[0], cells[1], cells[2], rank, Integer.parseInt(cells[4]), cells[5]);
    }

    private boolean isEveryday() {
      return name.startsWith(EVERYDAY);
    }

    private boolean isAtDot() {
      return NAME_TOPICS.stream().noneMatch(name::startsWith);
    }

    private boolean isSameCaseAs(Row other) {
      return name.equals(other.name) && want.equals(other.want);
    }

    private boolean mayBeSwapOf(Row other) {
      return isSameCaseAs(other)
          && analyzer == other.analyzer
          && (rank == 0) == (other.rank == 0)
          && Math.abs(rank - other.rank) <= 1;
    }

    @Override
    public String toString() {
      return String.join(",", name, want, result, "" + rank, "" + analyzer, first);
    }
  }

  static RankTable parse(String csv) {
    return new RankTable(csv.lines().skip(1).map(Row::parse).toList());
  }

  RankTable atDots() {
    return only(row -> !row.isEveryday() && row.isAtDot());
  }

  RankTable awayFromDots() {
    return only(row -> !row.isEveryday() && !row.isAtDot());
  }

  RankTable everyday(RealAnalyzer analyzer) {
    return only(row -> row.isEveryday() && row.name.endsWith(" (" + analyzer + ")"));
  }

  private RankTable only(Predicate<Row> test) {
    return new RankTable(rows.stream().filter(test).toList());
  }

  /** The share of the cases that hold. */
  double hits() {
    return (double) only(row -> row.result.equals("hit")).rows.size() / rows.size();
  }

  String csv() {
    return rows.stream().map(row -> row + "\n").collect(joining("", HEADER, ""));
  }

  double mrr(ToIntFunction<Row> column) {
    return rows.stream()
        .mapToInt(column)
        .mapToDouble(rank -> rank == 0 ? 0 : 1.0 / rank)
        .average()
        .orElseThrow();
  }

  /** The share of the cases that have a wanted name among the first {@code places}. */
  double recall(int places, ToIntFunction<Row> column) {
    long found = rows.stream().mapToInt(column).filter(rank -> rank > 0 && rank <= places).count();
    return (double) found / rows.size();
  }

  /** The first table in docs/ranks.md, which leaves out the everyday cases. */
  String summary() {
    return "| %d cases | First | In the top three | MRR |\n|---|--:|--:|--:|\n"
            .formatted(only(row -> !row.isEveryday()).rows.size())
        + atDots().summaryRows("members")
        + awayFromDots().summaryRows("others");
  }

  /** The second table in docs/ranks.md. */
  String everydaySummary() {
    var table = new StringBuilder("| Everyday cases that hold | Cases |");
    EVERYDAY_ANALYZERS.forEach(analyzer -> table.append(" With ").append(analyzer).append(" |"));
    table.append("\n|---|--:|").append("--:|".repeat(EVERYDAY_ANALYZERS.size())).append('\n');
    only(Row::isEveryday).rows.stream()
        .map(row -> row.name.substring(EVERYDAY.length(), row.name.indexOf('/')))
        .distinct()
        .forEach(
            topic ->
                table.append(
                    only(row -> row.name.startsWith(EVERYDAY + topic + "/"))
                        .shares(topic, RankTable::hits)));
    return table
        + shares("**all**", RankTable::hits)
        + shares(
            "all: a wanted word is first, with the analyzer alone",
            each -> each.recall(1, Row::analyzer));
  }

  private String shares(String label, ToDoubleFunction<RankTable> share) {
    int cases = everyday(EVERYDAY_ANALYZERS.get(0)).rows.size();
    return EVERYDAY_ANALYZERS.stream()
        .map(
            analyzer ->
                String.format(
                    Locale.ROOT, " %.1f%% |", 100 * share.applyAsDouble(everyday(analyzer))))
        .collect(joining("", "| %s | %d |".formatted(label, cases), "\n"));
  }

  private String summaryRows(String kind) {
    String cases = "%d %s: ".formatted(rows.size(), kind);
    return rows.isEmpty()
        ? ""
        : summaryRow(cases + "dotrank", Row::rank)
            + summaryRow(cases + "pyrefly alone", Row::analyzer);
  }

  private String summaryRow(String label, ToIntFunction<Row> column) {
    return String.format(
        Locale.ROOT,
        "| %s | %.1f%% | %.1f%% | %.3f |\n",
        label,
        100 * recall(1, column),
        100 * recall(3, column),
        mrr(column));
  }

  /** The rows that differ, as in a diff; none if rounding and timing can explain them all. */
  List<String> changesSince(RankTable old) {
    RankTable removed = old.only(row -> !rows.contains(row));
    RankTable added = only(row -> !old.rows.contains(row));
    Predicate<Row> other = row -> !row.isEveryday();
    List<String> changes = new ArrayList<>();
    if (!areSwaps(removed.only(other).rows, added.only(other).rows)
        || !areFew(removed.only(Row::isEveryday).rows, added.only(Row::isEveryday).rows)) {
      removed.rows.forEach(row -> changes.add("- " + row));
      added.rows.forEach(row -> changes.add("+ " + row));
    }
    return changes;
  }

  private static boolean areSwaps(List<Row> removed, List<Row> added) {
    return added.size() <= MOST_SWAPS
        && added.size() == removed.size()
        && added.stream().allMatch(row -> removed.stream().anyMatch(row::mayBeSwapOf));
  }

  private static boolean areFew(List<Row> removed, List<Row> added) {
    return added.size() <= MOST_EVERYDAY_CHANGES
        && added.size() == removed.size()
        && added.stream().allMatch(row -> removed.stream().anyMatch(row::isSameCaseAs));
  }
}
