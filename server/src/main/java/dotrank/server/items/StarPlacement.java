package dotrank.server.items;

import dotrank.bridge.json.JsonSlice;
import java.util.List;
import java.util.Optional;

/**
 * Where an item's star goes. Never in the label: some editors would insert it into the code, and
 * Jedi resolves an item by its label.
 */
public enum StarPlacement {
  /** Right after the name in the menu. */
  IN_LABEL_DETAILS {
    @Override
    public JsonSlice put(JsonSlice item) {
      String detail = item.get("labelDetails", "detail").string().orElse("");
      return item.with(List.of("labelDetails", "detail"), JsonSlice.of(detail + " " + MARK));
    }

    @Override
    public Optional<JsonSlice> remove(JsonSlice item) {
      JsonSlice details = item.get("labelDetails");
      return details
          .get("detail")
          .string()
          .filter(detail -> detail.endsWith(" " + MARK))
          .map(
              detail ->
                  details.with("detail", unlessEmpty(detail.substring(0, detail.length() - 2))))
          .map(
              rest ->
                  item.with("labelDetails", rest.fields().isEmpty() ? JsonSlice.MISSING : rest));
    }
  },

  IN_DETAIL {
    @Override
    public JsonSlice put(JsonSlice item) {
      String detail = item.get("detail").string().orElse("");
      return item.with("detail", JsonSlice.of(detail.isEmpty() ? MARK : MARK + " " + detail));
    }

    @Override
    public Optional<JsonSlice> remove(JsonSlice item) {
      return item.get("detail")
          .string()
          .filter(detail -> detail.equals(MARK) || detail.startsWith(MARK + " "))
          .map(detail -> detail.substring(Math.min(2, detail.length())))
          .map(detail -> item.with("detail", unlessEmpty(detail)));
    }
  };

  private static final String MARK = "★";

  static StarPlacement supportedBy(JsonSlice initializeParams) {
    JsonSlice items =
        initializeParams.get("capabilities", "textDocument", "completion", "completionItem");
    return items.get("labelDetailsSupport").isTrue() ? IN_LABEL_DETAILS : IN_DETAIL;
  }

  public abstract JsonSlice put(JsonSlice item);

  /** The item as it was before {@link #put}; empty if it has no star. */
  abstract Optional<JsonSlice> remove(JsonSlice item);

  private static JsonSlice unlessEmpty(String text) {
    return text.isEmpty() ? JsonSlice.MISSING : JsonSlice.of(text);
  }
}
