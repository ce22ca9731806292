package dotrank.bridge.items;

import dotrank.bridge.json.JsonSlice;
import java.util.List;

/** Reads which module an item would import. The protocol has no field for that. */
final class AutoImports {
  /** ty and pyrefly put this, the module and a bracket after the name. */
  private static final String SUFFIX = " (import ";

  private AutoImports() {}

  /**
   * The module, or empty if accepting the item edits no other place. An edit that names no module
   * counts as importing the item's own name.
   */
  static String moduleOf(
      String name,
      String label,
      JsonSlice labelDetails,
      JsonSlice detail,
      JsonSlice edits,
      JsonSlice data) {
    // The pyrights give the whole statement here, even if their edit only extends one.
    String module = data.isObject() ? inStatement(data.get("autoImportText").stringOr("")) : "";
    if (!module.isEmpty() || !edits.hasElements()) {
      return module;
    }
    module = name.length() < label.length() ? inSuffix(label) : "";
    if (module.isEmpty()) {
      module = inSuffix(labelDetails.get("detail").stringOr(""));
    }
    List<JsonSlice> each = module.isEmpty() ? edits.elements() : List.of();
    for (int i = 0; i < each.size() && module.isEmpty(); i++) {
      module = inStatement(each.get(i).get("newText").stringOr(""));
    }
    if (module.isEmpty()) {
      // pyrefly has the whole statement only here if its edit extends one.
      module = inStatement(detail.stringOr(""));
    }
    return module.isEmpty() ? name : module;
  }

  private static String inSuffix(String text) {
    int start = text.indexOf(SUFFIX);
    return start < 0 ? "" : moduleAt(text, start + SUFFIX.length());
  }

  /** The statement may stand after line ends, or in a Markdown fence. */
  private static String inStatement(String text) {
    int keyword = text.isEmpty() ? -1 : text.indexOf("import ");
    if (keyword < 0) {
      return "";
    }
    int from = text.lastIndexOf("from ", keyword);
    return moduleAt(text, from < 0 ? keyword + "import ".length() : from + "from ".length());
  }

  private static String moduleAt(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) > ' ' && text.charAt(end) != ')') {
      end++;
    }
    return text.substring(start, end);
  }
}
