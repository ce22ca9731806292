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
 * What {@code dotrank complete} prints: the first {@code limit} suggestions.
 *
 * @param offered what the suggestions index
 * @param reasons the lines that explain the first few of them
 */
record MenuReport(
    Completion.Kind kind,
    List<AnalyzerItem> offered,
    List<Suggestion> suggestions,
    int limit,
    List<List<String>> reasons,
    String analyzer) {
  String json() {
    var items = new JsonArray();
    for (Suggestion suggestion : shown()) {
      var item = new JsonObject();
      item.addProperty("name", suggestion.name());
      item.addProperty("probability", suggestion.probability());
      item.addProperty("guess", isGuess(suggestion));
      if (kind != Completion.Kind.MEMBER) {
        AnalyzerItem original =
            isGuess(suggestion)
                ? new AnalyzerItem(suggestion.name(), 0, false, false)
                : offered.get(suggestion.index());
        item.addProperty("keywordArgument", original.keywordArgument());
        item.addProperty("importedFrom", original.importedFrom());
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
    if (suggestions.isEmpty()) {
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
    for (Suggestion row : shown()) {
      String line =
          layout.formatted(
              lines.size(),
              row.likely() ? "★" : " ",
              labelOf(row),
              percent(row.probability()),
              isGuess(row) ? "guess" : String.valueOf(row.index() + 1));
      lines.add(row.likely() ? styled(ansi, "bold", line) : line);
    }
    int hidden = suggestions.size() - shown().size();
    if (hidden > 0) {
      String more = "      and %d more (--top %d shows all)".formatted(hidden, suggestions.size());
      lines.add(styled(ansi, "faint", more));
    }
    if (suggestions.stream().allMatch(MenuReport::isGuess)) {
      lines.add(analyzer + " offers nothing here, so these are guesses: they may not exist.");
    } else if (shown().stream().anyMatch(MenuReport::isGuess)) {
      lines.add(analyzer + " does not offer the guesses: they may not exist.");
    }
    for (int i = 0; i < reasons.size(); i++) {
      lines.add("");
      lines.add(styled(ansi, "bold", (i + 1) + ". " + labelOf(suggestions.get(i))));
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

  private List<Suggestion> shown() {
    return suggestions.subList(0, Math.min(limit, suggestions.size()));
  }

  private String labelOf(Suggestion suggestion) {
    return isGuess(suggestion) ? suggestion.name() : ItemLabel.of(offered.get(suggestion.index()));
  }

  private static boolean isGuess(Suggestion suggestion) {
    return suggestion.index() < 0;
  }

  private static String percent(double probability) {
    return probability < 0.0005 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", 100 * probability);
  }

  private static String styled(Ansi ansi, String style, String text) {
    return ansi.string("@|" + style + " " + text + "|@");
  }
}
