package dotrank.server.completion;

import dotrank.bridge.protocol.JsonSlice;
import java.util.List;
import org.eclipse.lsp4j.Position;

/**
 * Moves the ranges in a completion result past letters that were inserted at the cursor. What is
 * not shaped as the protocol says stays as it is.
 */
record RangeShift(Position cursor, int columns) {
  /** The fields that hold a range, in a {@code TextEdit} or an {@code InsertReplaceEdit}. */
  static final List<String> RANGE_FIELDS = List.of("range", "insert", "replace");

  JsonSlice ofItem(JsonSlice item) {
    JsonSlice[] edits = item.pick("textEdit", "additionalTextEdits");
    JsonSlice shifted = item;
    if (edits[0].isObject()) {
      shifted = item.with("textEdit", edits[0], ofMainEdit(edits[0]));
    }
    if (edits[1].isArray()) {
      List<JsonSlice> additional =
          edits[1].elements().stream().map(this::ofAdditionalEdit).toList();
      shifted = shifted.with("additionalTextEdits", JsonSlice.arrayOf(additional));
    }
    return shifted;
  }

  /** The default is a bare range, or has the two ranges of an {@code InsertReplaceEdit}. */
  JsonSlice ofDefaults(JsonSlice result) {
    JsonSlice editRange = result.get("itemDefaults", "editRange");
    return editRange.isObject()
        ? result.with(List.of("itemDefaults", "editRange"), ofMainEdit(moved(editRange, "end", 0)))
        : result;
  }

  /** The main edit replaces the word, so it grows to take in the new letters. */
  private JsonSlice ofMainEdit(JsonSlice edit) {
    JsonSlice shifted = edit;
    for (String field : RANGE_FIELDS) {
      JsonSlice range = shifted.get(field);
      if (range.isObject()) {
        shifted = shifted.with(field, range, moved(range, "end", 0));
      }
    }
    return shifted;
  }

  /** Any other edit keeps to its own text: one that ends at the cursor does not grow. */
  private JsonSlice ofAdditionalEdit(JsonSlice edit) {
    JsonSlice range = edit.get("range");
    if (!range.isObject()) {
      return edit;
    }
    int margin = isAtOrAfterCursor(range.get("start"), 0) ? 0 : 1;
    return edit.with("range", range, moved(moved(range, "start", 0), "end", margin));
  }

  private JsonSlice moved(JsonSlice range, String side, int margin) {
    JsonSlice position = range.get(side);
    if (!isAtOrAfterCursor(position, margin)) {
      return range;
    }
    JsonSlice column = position.get("character");
    // The largest int stands for the end of the line, and must stay that.
    long shifted = Math.min((long) column.integer().orElseThrow() + columns, Integer.MAX_VALUE);
    return range.with(side, position, position.with("character", column, JsonSlice.of(shifted)));
  }

  /** Whether it is on the cursor's line, and at least {@code margin} columns after it. */
  private boolean isAtOrAfterCursor(JsonSlice position, int margin) {
    JsonSlice[] values = position.pick("line", "character");
    return values[0].integer().orElse(-1) == cursor.getLine()
        && values[1].integer().orElse(-1) >= cursor.getCharacter() + margin;
  }
}
