package dotrank.it;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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

  /** The topics whose cases are not at a dot. */
  private static final List<String> NAME_TOPICS =
      List.of("names/", "arguments/", "imports/", "auto-imports/");

  /** A rank counts from 1, and is 0 if no wanted name is listed. */
  record Row(String name, String want, String result, int rank, int analyzer, String first) {
    static Row of(String topic, SnippetCase example, List<String> ranked, List<String> alone) {
      List<String> want = example.note("want");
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
          top.isEmpty() ? "" : top.get(0));
    }

    private static int rankOf(List<String> want, List<String> names) {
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

    private boolean isAtDot() {
      return NAME_TOPICS.stream().noneMatch(name::startsWith);
    }

    private boolean mayBeSwapOf(Row other) {
      return name.equals(other.name)
          && want.equals(other.want)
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
    return new RankTable(rows.stream().filter(Row::isAtDot).toList());
  }

  RankTable awayFromDots() {
    return new RankTable(rows.stream().filter(row -> !row.isAtDot()).toList());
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

  /** The table in docs/ranks.md. */
  String summary() {
    return "| %d cases | First | In the top three | MRR |\n|---|--:|--:|--:|\n"
            .formatted(rows.size())
        + atDots().summaryRows("members")
        + awayFromDots().summaryRows("others");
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

  /** The rows that differ, as in a diff; none if rounding can explain them all. */
  List<String> changesSince(RankTable old) {
    List<Row> removed = old.rows.stream().filter(row -> !rows.contains(row)).toList();
    List<Row> added = rows.stream().filter(row -> !old.rows.contains(row)).toList();
    List<String> changes = new ArrayList<>();
    if (added.size() > MOST_SWAPS
        || added.size() != removed.size()
        || !added.stream().allMatch(row -> removed.stream().anyMatch(row::mayBeSwapOf))) {
      removed.forEach(row -> changes.add("- " + row));
      added.forEach(row -> changes.add("+ " + row));
    }
    return changes;
  }
}
