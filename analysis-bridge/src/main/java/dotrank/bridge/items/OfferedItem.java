package dotrank.bridge.items;

import dotrank.bridge.json.FieldNames;
import dotrank.bridge.json.JsonSlice;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One item of a completion result: the member that it stands for, and its JSON as it came. */
public final class OfferedItem {
  private static final FieldNames READ =
      new FieldNames(
          "label",
          "kind",
          "sortText",
          "data",
          "labelDetails",
          "additionalTextEdits",
          "textEdit",
          "preselect",
          "tags",
          "deprecated",
          "detail");
  private static final int DEPRECATED_TAG = 1;

  // This many ASCII characters fit into a positive long.
  private static final int PACKED = 9;
  private static final int PACKED_BITS = 7;
  private static final int PACKED_MAX = (1 << PACKED_BITS) - 1;

  final JsonSlice json;
  final JsonSlice sortText;
  final boolean hasPreselect;
  final JsonSlice textEdit;
  final JsonSlice additionalEdits;
  private final JsonSlice detail;
  private final String label;
  private final String sortKey;
  private final Member member;

  // The sort key's first characters, as numbers that order as they do. 0 until they are needed.
  private long keyStart;
  private long keyRest;

  /** Kept here by {@link RangeShift}, since they are the same for each letter of a word. */
  @Nullable List<JsonSlice> movedColumns;

  private @Nullable OfferedItem rewritten;

  public OfferedItem(JsonSlice json) {
    JsonSlice[] values = json.pick(READ);
    this.json = json;
    this.label = values[0].stringOr("");
    this.sortText = values[2];
    this.detail = values[10];
    this.sortKey = sortText.stringOr(label);
    this.additionalEdits = values[5];
    this.textEdit = values[6];
    this.hasPreselect = !values[7].isMissing();
    String name = nameIn(label);
    char tier = pyreflyTier(sortKey);
    this.member =
        new Member(
            name,
            values[1].integer().orElse(0),
            tier == '9' || values[9].isTrue() || hasDeprecatedTag(values[8]),
            tier == '1',
            name.length() < label.length() && label.charAt(name.length()) == '=',
            // The pyrights' other items have neither, and reading the data of each takes long.
            additionalEdits.isMissing() && values[10].isMissing()
                ? ""
                : AutoImports.moduleOf(
                    name, label, values[4], values[10], additionalEdits, values[3]));
  }

  Member member() {
    return member;
  }

  /** Empty if it has none. */
  public String detail() {
    return detail.stringOr("");
  }

  public boolean hasLabel(String text) {
    return label.equals(text);
  }

  /** Whether accepting it writes an opening bracket. */
  public boolean insertsBracket() {
    return textEdit.get("newText").stringOr(json.get("insertText").stringOr(label)).contains("(");
  }

  /** The item after a change that holds for one cursor. */
  public OfferedItem rewritten(UnaryOperator<JsonSlice> change) {
    return new OfferedItem(change.apply(json));
  }

  /** The item after a change that is the same for each letter of a word, and so is made once. */
  public OfferedItem rewrittenOnce(UnaryOperator<JsonSlice> change) {
    if (rewritten == null) {
      rewritten = new OfferedItem(change.apply(json));
    }
    return rewritten;
  }

  /** Sorts them into the order in which an editor would show them. */
  static void sort(List<OfferedItem> items) {
    int sorted = 1;
    while (sorted < items.size() && compare(items.get(sorted - 1), items.get(sorted)) <= 0) {
      sorted++;
    }
    if (sorted < items.size()) {
      for (OfferedItem item : items) {
        item.packSortKey();
      }
      items.sort(OfferedItem::compare);
    }
  }

  /** The pyrights' keys differ only after eight characters, which take long to compare. */
  private void packSortKey() {
    int last = 0;
    for (int i = 0; i < 2 * PACKED; i++) {
      // Nothing after a character that does not fit may count.
      last =
          last == PACKED_MAX
              ? last
              : i < sortKey.length() ? Math.min(sortKey.charAt(i), PACKED_MAX) : 0;
      if (i < PACKED) {
        keyStart = keyStart << PACKED_BITS | last;
      } else {
        keyRest = keyRest << PACKED_BITS | last;
      }
    }
  }

  private static int compare(OfferedItem one, OfferedItem other) {
    if (one.keyStart != other.keyStart) {
      return one.keyStart < other.keyStart ? -1 : 1;
    }
    if (one.keyRest != other.keyRest) {
      return one.keyRest < other.keyRest ? -1 : 1;
    }
    int order = one.sortKey.compareTo(other.sortKey);
    return order == 0 ? one.label.compareTo(other.label) : order;
  }

  private static boolean hasDeprecatedTag(JsonSlice tags) {
    return tags.hasElements()
        && tags.elements().stream().anyMatch(tag -> tag.integer().orElse(0) == DEPRECATED_TAG);
  }

  /**
   * pyrefly's sortText is a tier, a z for a wrong type, and more after a dot. Tier 1 holds
   * re-exports and tier 9 what is deprecated. The pyrights' has two digits before its dot.
   */
  private static char pyreflyTier(String sortText) {
    boolean hasTier =
        sortText.length() > 2
            && (sortText.charAt(1) == '.'
                || (sortText.charAt(1) == 'z' && sortText.charAt(2) == '.'));
    return hasTier ? sortText.charAt(0) : ' ';
  }

  /**
   * A label may go on with {@code =}, with parameters (pylsp) or with a module (ty). A string that
   * is offered as a key or a value stays whole.
   */
  private static String nameIn(String label) {
    for (int i = 0; i < label.length(); i++) {
      char next = label.charAt(i);
      if (next > '=') {
        continue;
      }
      if (next == '"' || next == '\'') {
        return label;
      }
      if (i > 0 && (next == '(' || next == '=' || (next == ' ' && label.startsWith("(", i + 1)))) {
        return label.substring(0, i);
      }
    }
    return label;
  }
}
