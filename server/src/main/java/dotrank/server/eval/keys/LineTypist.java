package dotrank.server.eval.keys;

import dotrank.runtime.LineCompleter;
import dotrank.runtime.Source;
import dotrank.runtime.Suggestion;
import dotrank.runtime.dataset.AddedLine;
import dotrank.server.completion.GhostMemory;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Types one line key by key, with the menus that its words had and with ghost text. It takes ghost
 * text if all of it is right, and else a menu's first item if that is, each for one key.
 */
public final class LineTypist {
  /**
   * A menu that opens at a place of the line.
   *
   * @param selected what its first item adds
   * @param reach how far into the line that item leads, or -1 if it is not the word
   */
  public record OpenMenu(List<Suggestion> items, String selected, int reach) {
    static final OpenMenu NONE = new OpenMenu(List.of(), "", -1);
  }

  /** The keys that each part took, how many suggestions were shown, and how many were right. */
  public record Result(Map<AddedLine.Part, Integer> parts, int shown, int right) {
    public int keys() {
      return parts.values().stream().mapToInt(keys -> keys).sum();
    }
  }

  /** Gives the ways in which a suggestion could end. */
  interface Ghost {
    List<LineCompleter.Line> endings(LineCompleter.Cursor cursor, String rest);
  }

  private record Asked(int typed, boolean withMenu) {}

  private final AddedLine line;
  private final Map<Integer, OpenMenu> menus;
  private final Path file;
  private final Ghost ghost;
  private final Source empty;
  private final Map<Integer, Source> sources = new HashMap<>();
  private final Map<Asked, List<LineCompleter.Line>> endings = new HashMap<>();

  /** {@code menus} are by how much of the line is typed. */
  LineTypist(AddedLine line, Map<Integer, OpenMenu> menus, Path file, Ghost ghost) {
    this.line = line;
    this.menus = menus;
    this.file = file;
    this.ghost = ghost;
    this.empty = Source.of(line.above().get() + line.below().get());
    var unused = empty.isInComment(1); // Parses it, so that each key has only its function parsed.
  }

  /** With the suggestions that are at least so likely. The line's end is asked about too. */
  Result type(double leastProbability) {
    String code = line.code();
    var memory = new GhostMemory();
    Map<AddedLine.Part, Integer> keys = new EnumMap<>(AddedLine.Part.class);
    int shown = 0;
    int right = 0;
    boolean byHand = true;
    for (int typed = 0; ; ) {
      OpenMenu menu = byHand ? menus.getOrDefault(typed, OpenMenu.NONE) : OpenMenu.NONE;
      var place = new GhostMemory.Place("", 0, 0, code.substring(0, typed));
      var cursor =
          new LineCompleter.Cursor(
              sourceAfter(typed), line.offset() + typed, file, menu.items, menu.selected);
      memory.typed(place);
      int reach = menu.reach;
      if (memory.rest(place, cursor).isEmpty()) {
        String rest = code.substring(typed);
        List<LineCompleter.Line> all =
            endings.computeIfAbsent(
                new Asked(typed, !menu.equals(OpenMenu.NONE)), any -> ghost.endings(cursor, rest));
        LineCompleter.Line best = LineCompleter.best(all, leastProbability).orElse(null);
        if (best != null) {
          memory.show(place, best);
          shown++;
          if (AddedLine.startsWith(rest, best.text())) {
            right++;
            reach = typed + best.text().length();
          }
        }
      }
      if (typed == code.length()) {
        return new Result(keys, shown, right);
      }
      keys.merge(partAt(typed), 1, Integer::sum);
      byHand = reach <= typed;
      typed = byHand ? code.offsetByCodePoints(typed, 1) : reach;
    }
  }

  private Source sourceAfter(int typed) {
    return sources.computeIfAbsent(
        typed, any -> empty.replace(line.offset(), line.offset(), line.typedUpTo(typed)));
  }

  private AddedLine.Part partAt(int typed) {
    return line.words().stream()
        .filter(
            word -> word.offset() <= line.offset() + typed && line.offset() + typed < word.end())
        .map(AddedLine.Word::part)
        .findFirst()
        .orElse(AddedLine.Part.PUNCTUATION);
  }
}
