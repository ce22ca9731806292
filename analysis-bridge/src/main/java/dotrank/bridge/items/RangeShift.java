package dotrank.bridge.items;

import dotrank.bridge.json.FieldNames;
import dotrank.bridge.json.JsonSlice;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Position;

/**
 * Finds the columns in a completion result that move when letters are inserted at the cursor. What
 * is not shaped as the protocol says stays as it is.
 *
 * @param cursor where the analyzer was asked
 * @param columns the width of the insertion, in the position encoding of the session
 */
public record RangeShift(Position cursor, int columns) {
  /** For a list that is sent where it was asked for. */
  public static final RangeShift NONE = new RangeShift(new Position(), 0);

  /** The fields that hold a range, in a {@code TextEdit} or an {@code InsertReplaceEdit}. */
  public static final List<String> RANGE_FIELDS = List.of("range", "insert", "replace");

  private static final FieldNames RANGES = new FieldNames(RANGE_FIELDS.toArray(String[]::new));
  private static final FieldNames SIDES = new FieldNames("start", "end");
  private static final FieldNames COORDINATES = new FieldNames("line", "character");

  /** The numbers in an item that move, in the order of its text. They are found once. */
  List<JsonSlice> movedIn(OfferedItem item) {
    if (columns == 0) {
      return List.of();
    }
    List<JsonSlice> moved = item.movedColumns;
    if (moved == null) {
      moved = new ArrayList<>(2);
      addOfMainEdit(item.textEdit, moved);
      for (JsonSlice edit : item.additionalEdits.elements()) {
        addOfAdditionalEdit(edit, moved);
      }
      item.movedColumns = inOrder(moved);
    }
    return moved;
  }

  /** The default is a bare range, or has the two ranges of an {@code InsertReplaceEdit}. */
  List<JsonSlice> movedInDefaults(JsonSlice list) {
    List<JsonSlice> moved = new ArrayList<>();
    if (columns != 0) {
      JsonSlice editRange = list.get("itemDefaults", "editRange");
      add(editRange.get("end"), 0, moved);
      addOfMainEdit(editRange, moved);
    }
    return inOrder(moved);
  }

  /** The largest int stands for the end of the line, and must stay that. */
  int shifted(JsonSlice column) {
    return (int) Math.min((long) column.integer().orElseThrow() + columns, Integer.MAX_VALUE);
  }

  /** The main edit replaces the word, so it grows to take in the new letters. */
  private void addOfMainEdit(JsonSlice edit, List<JsonSlice> moved) {
    if (edit.isObject()) {
      for (JsonSlice range : edit.pick(RANGES)) {
        add(range.get("end"), 0, moved);
      }
    }
  }

  /** Any other edit keeps to its own text: one that ends at the cursor does not grow. */
  private void addOfAdditionalEdit(JsonSlice edit, List<JsonSlice> moved) {
    JsonSlice[] sides = edit.get("range").pick(SIDES);
    add(sides[1], add(sides[0], 0, moved) ? 0 : 1, moved);
  }

  /** Adds a position's column if it is on the cursor's line, and at least so far after it. */
  private boolean add(JsonSlice position, int margin, List<JsonSlice> moved) {
    if (!position.isObject()) {
      return false;
    }
    JsonSlice[] values = position.pick(COORDINATES);
    return values[0].integer().orElse(-1) == cursor.getLine()
        && values[1].integer().orElse(-1) >= cursor.getCharacter() + margin
        && moved.add(values[1]);
  }

  private static List<JsonSlice> inOrder(List<JsonSlice> parts) {
    parts.sort((one, other) -> one.start - other.start);
    return parts;
  }
}
