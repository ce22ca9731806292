package dotrank.server.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import dotrank.runtime.Suggestion;
import dotrank.server.items.ItemLabel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Help.Ansi;

/**
 * What {@code dotrank complete} prints: the first {@code limit} rows.
 *
 * @param reasons the lines that explain the first few of them
 */
record MenuReport(
    Completion.Kind kind, List<Row> rows, int limit, List<List<String>> reasons, String analyzer) {

  /** {@code listed} is false for a guess, and for a parameter from the callee's signature. */
  record Row(Suggestion suggestion, AnalyzerItem item, boolean listed) {}

  String json() {
    var items = new JsonArray();
    for (Row row : shown()) {
      var item = new JsonObject();
      item.addProperty("name", row.item.name());
      item.addProperty("probability", row.suggestion.probability());
      item.addProperty("guess", isGuess(row));
      if (kind != Completion.Kind.MEMBER) {

        item.addProperty("keywordArgument", row.item.keywordArgument());
        item.addProperty("importedFrom", row.item.importedFrom());
      }
      if (items.size() < reasons.size()) {
        var lines = new JsonArray();
        reasons.get(items.size()).forEach(lines::add);
        item.add("explanation", lines);
      }
      items.add(item);
    }
    var report = new JsonObject();
    report.add("items", items);
    report.addProperty("kind", kind.name().toLowerCase(Locale.ROOT));
    return report.toString();
  }

  String table(Ansi ansi) {
    boolean atDot = kind == Completion.Kind.MEMBER;
    if (rows.isEmpty()) {
      return analyzer
          + (atDot
              ? " offers no member that fits here, and there is nothing to guess."
              : " offers nothing that fits here.");
    }
    String position = "in " + analyzer;
    int nameWidth = shown().stream().mapToInt(row -> labelOf(row).length()).reduce(6, Math::max);
    String layout = "%3s %s %-" + nameWidth + "s  %11s  %" + position.length() + "s";

    List<String> lines = new ArrayList<>();
    lines.add(
        styled(
            ansi,
            "faint",
            layout.formatted("#", " ", atDot ? "member" : "name", "probability", position)));
    for (Row row : shown()) {
      String line =
          layout.formatted(
              lines.size(),
              row.suggestion.likely() ? "★" : " ",
              labelOf(row),
              percent(row.suggestion.probability()),
              isGuess(row)
                  ? "guess"
                  : row.listed ? String.valueOf(row.suggestion.index() + 1) : "signature");
      lines.add(row.suggestion.likely() ? styled(ansi, "bold", line) : line);
    }
    int hidden = rows.size() - shown().size();
    if (hidden > 0) {
      String more = "      and %d more (--top %d shows all)".formatted(hidden, rows.size());
      lines.add(styled(ansi, "faint", more));
    }
    if (rows.stream().allMatch(MenuReport::isGuess)) {
      lines.add(analyzer + " offers nothing here, so these are guesses: they may not exist.");
    } else if (shown().stream().anyMatch(MenuReport::isGuess)) {
      lines.add(analyzer + " does not offer the guesses: they may not exist.");
    }
    for (int i = 0; i < reasons.size(); i++) {
      lines.add("");
      lines.add(styled(ansi, "bold", (i + 1) + ". " + labelOf(rows.get(i))));
      reasons.get(i).forEach(reason -> lines.add("   " + reason));
    }
    if (!reasons.isEmpty()) {
      lines.add("");
      lines.add(
          styled(
              ansi, "faint", "x2 doubles an item's odds against the others, and /2 halves them."));
    }
    return String.join(System.lineSeparator(), lines);
  }

  private List<Row> shown() {
    return rows.subList(0, Math.min(limit, rows.size()));
  }

  private String labelOf(Row row) {
    return ItemLabel.of(row.item);
  }

  private static boolean isGuess(Row row) {
    return row.suggestion.index() < 0;
  }

  private static String percent(double probability) {
    return probability < 0.0005 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", 100 * probability);
  }

  private static String styled(Ansi ansi, String style, String text) {
    return ansi.string("@|" + style + " " + text + "|@");
  }
}
