package dotrank.server.items;

import dotrank.bridge.items.RangeShift;
import dotrank.bridge.json.JsonSlice;
import java.util.List;
import java.util.Optional;

/**
 * The resolving of one item of a ranked list. An analyzer may answer with the item that it has
 * stored, as pylsp does, and that would undo the item's place in the menu and its shifted ranges.
 *
 * @param shown the item as the editor has it
 * @param unstarred the item for the analyzer, if it had a star
 */
public record ItemResolution(JsonSlice shown, Optional<JsonSlice> unstarred, EditorProfile editor) {
  /** Empty unless the item has a star, or a number for its {@code sortText} as all ranked do. */
  public static Optional<ItemResolution> of(JsonSlice shown, EditorProfile editor) {
    Optional<JsonSlice> unstarred = editor.star().remove(shown);
    return unstarred.isPresent() || shown.get("sortText").string().orElse("").matches("\\d+")
        ? Optional.of(new ItemResolution(shown, unstarred, editor))
        : Optional.empty();
  }

  /** The analyzer's resolved item, with all that dotrank had written into it. */
  public JsonSlice restore(JsonSlice resolved) {
    JsonSlice item =
        resolved.with("sortText", shown.get("sortText")).with("preselect", shown.get("preselect"));
    for (String field : RangeShift.RANGE_FIELDS) {
      JsonSlice range = shown.get("textEdit", field);
      if (range.isObject() && resolved.get("textEdit", field).isObject()) {
        item = item.with(List.of("textEdit", field), range);
      }
    }
    // A different number of them means that the analyzer has worked them out anew.
    JsonSlice additional = shown.get("additionalTextEdits");
    int count = additional.elements().size();
    if (count > 0 && count == resolved.get("additionalTextEdits").elements().size()) {
      item = item.with("additionalTextEdits", additional);
    }
    if (editor.showsDetailInMenu()) {
      item = ShortDetail.ofResolved(item, unstarred.orElse(shown));
    }
    return unstarred.isPresent() ? editor.star().put(item) : item;
  }
}
