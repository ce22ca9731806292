package dotrank.server.items;

import dotrank.bridge.json.JsonSlice;
import java.util.List;

/** Fits an item's {@code detail} into one row. One that is cut goes on top of the documentation. */
public final class ShortDetail {
  /** Leaves room for a name and its kind in a window of 100 columns. */
  private static final int MAX_LENGTH = 60;

  private static final String CUT = "…";

  private ShortDetail() {}

  public static boolean fits(String detail) {
    return detail.length() <= MAX_LENGTH && detail.indexOf('\n') < 0 && detail.indexOf('\r') < 0;
  }

  public static JsonSlice of(JsonSlice item) {
    String full = item.get("detail").string().orElse("");
    if (fits(full)) {
      return item;
    }
    String line = oneLine(full);
    if (fits(line)) {
      return item.with("detail", JsonSlice.of(line));
    }
    int end = MAX_LENGTH - (Character.isLowSurrogate(line.charAt(MAX_LENGTH - 1)) ? 2 : 1);
    return documented(item, full).with("detail", JsonSlice.of(line.substring(0, end) + CUT));
  }

  /**
   * The same for what an analyzer made of an item. If it has left the cut detail, and put its
   * documentation where the whole one stood, that is put back.
   */
  static JsonSlice ofResolved(JsonSlice resolved, JsonSlice asked) {
    String detail = asked.get("detail").string().orElse("");
    String full = asked.get("documentation").string().orElse("");
    boolean lost =
        detail.endsWith(CUT)
            && detail.equals(resolved.get("detail").string().orElse(""))
            && !documentationOf(resolved).contains(full);
    return lost ? documented(resolved, full) : of(resolved);
  }

  /**
   * Without the layout of a signature that had a line for each parameter, and not much too long.
   */
  private static String oneLine(String text) {
    var line = new StringBuilder(MAX_LENGTH + 2);
    boolean spaced = false;
    for (int i = 0; i < text.length() && line.length() <= MAX_LENGTH; i++) {
      char next = text.charAt(i);
      if (Character.isWhitespace(next)) {
        spaced = !line.isEmpty() && line.charAt(line.length() - 1) != '(';
      } else {
        line.append(spaced && next != ')' && next != ':' ? " " : "").append(next);
        spaced = false;
      }
    }
    return line.toString();
  }

  private static JsonSlice documented(JsonSlice item, String detail) {
    JsonSlice documentation = item.get("documentation");
    String old = documentationOf(item);
    String heading =
        documentation.get("kind").is("markdown") ? "```python\n" + detail + "\n```" : detail;
    return item.with(
        documentation.isObject() ? List.of("documentation", "value") : List.of("documentation"),
        JsonSlice.of(old.isEmpty() ? heading : heading + "\n\n" + old));
  }

  private static String documentationOf(JsonSlice item) {
    JsonSlice documentation = item.get("documentation");
    return documentation.string().or(documentation.get("value")::string).orElse("");
  }
}
