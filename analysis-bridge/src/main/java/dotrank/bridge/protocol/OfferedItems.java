package dotrank.bridge.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The items of a completion result, in the order in which an editor would show them. */
public final class OfferedItems {
  private static final String[] READ = {
    "label", "kind", "sortText", "preselect", "tags", "deprecated", "labelDetails", "additionalTextEdits", "data"
  };
  private static final int DEPRECATED_TAG = 1;

  /** One item: the member that it stands for, and its JSON as it came. */
  public static final class Item {
    private final JsonSlice json;
    private final Member member;
    private final String label;
    private final JsonSlice sortText;
    private final String sortKey;
    private final boolean hasPreselect;

    public Item(JsonSlice json) {
      JsonSlice[] values = json.pick(READ);
      this.label = values[0].string().orElse("");
      this.json = json;
      this.sortText = values[2];
      this.sortKey = sortText.string().orElse(label);
      this.hasPreselect = !values[3].isMissing();
      boolean deprecated =
          values[5].isTrue()
              || values[4].elements().stream()
                  .anyMatch(tag -> tag.integer().orElse(0) == DEPRECATED_TAG)
              || isInPyreflyTier(sortKey, '9');
      String name = nameIn(label);
      this.member =
          new Member(
              name,
              values[1].integer().orElse(0),
              deprecated,
              isInPyreflyTier(sortKey, '1'),
              label.startsWith("=", name.length()),
              AutoImports.moduleOf(name, label, values[6], values[7], values[8]));
    }

    public Member member() {
      return member;
    }

    public JsonSlice json() {
      return json;
    }

    /**
     * Whether accepting it also edits another place. The pyrights say so before they resolve it.
     */
    public boolean isAutoImport() {
      return !member.importedFrom().isEmpty();
    }

    /**
     * Without the analyzer's preselection, which would move the cursor off the first item. What is
     * not even an object stays as it came.
     */
    public JsonSlice withSortText(JsonSlice text) {
      JsonSlice sorted = json.isObject() ? json.with("sortText", sortText, text) : json;
      return hasPreselect ? sorted.with("preselect", JsonSlice.MISSING) : sorted;
    }
  }

  private final JsonSlice result;
  private final List<Item> items;
  private final List<Item> nameless = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final List<List<Item>> byMember = new ArrayList<>();

  private OfferedItems(JsonSlice result, List<Item> items) {
    this.result = result;
    this.items = items;
    Map<String, List<Item>> byMeaning = new HashMap<>(2 * items.size());
    for (Item item : items) {
      List<Item> overloads =
          item.member.name().isEmpty()
              ? nameless
              : byMeaning.computeIfAbsent(meaningOf(item.member), key -> new ArrayList<>(1));
      if (overloads.isEmpty() && !item.member.name().isEmpty()) {
        members.add(item.member);
        byMember.add(overloads);
      }
      overloads.add(item);
    }
  }

  /** Reads any of the protocol's three forms: a list object, a bare array or null. */
  public static OfferedItems in(JsonSlice result) {
    List<Item> items = new ArrayList<>();
    for (JsonSlice item : (result.isArray() ? result : result.get("items")).elements()) {
      items.add(new Item(item));
    }
    items.sort(Comparator.<Item, String>comparing(item -> item.sortKey).thenComparing(item -> item.label));
    return new OfferedItems(result, List.copyOf(items));
  }

  public List<Item> items() {
    return items;
  }

  /** The items without a label, which stand for no member. ty sends some. */
  public List<Item> nameless() {
    return Collections.unmodifiableList(nameless);
  }

  /**
   * One member for each thing that can be accepted, where its first item stands. A name, a keyword
   * argument of that name, and an import of it from each module are all different things.
   */
  public List<Member> members() {
    return Collections.unmodifiableList(members);
  }

  /** The items of each of those members. */
  public List<List<Item>> byMember() {
    return Collections.unmodifiableList(byMember);
  }

  /** Whether the analyzer wants to be asked again at the next letter. */
  public boolean isIncomplete() {
    return result.get("isIncomplete").isTrue();
  }

  /** The result in its own form, and with all that stood beside the items, but these items. */
  public JsonSlice resultWith(List<JsonSlice> newItems) {
    JsonSlice array = JsonSlice.arrayOf(newItems);
    return result.isArray() ? array : result.with("items", array);
  }

  /** The same as an incomplete list. Defaults are kept only if there were items to take them. */
  public JsonSlice incompleteWith(List<JsonSlice> newItems) {
    // Emptied first, so that the items are copied once.
    JsonSlice list = items.isEmpty() ? JsonSlice.EMPTY : result.with("items", JsonSlice.MISSING);
    return list.with("isIncomplete", JsonSlice.of(true)).with("items", JsonSlice.arrayOf(newItems));
  }

  /**
   * pyrefly's sortText is a tier, a z for a wrong type, and more after a dot. Tier 1 holds
   * re-exports and tier 9 what is deprecated. The pyrights' has two digits before its dot.
   */
  private static boolean isInPyreflyTier(String sortText, char tier) {
    return sortText.length() > 2
        && sortText.charAt(0) == tier
        && (sortText.charAt(1) == '.' || sortText.startsWith("z.", 1));
  }

  private static String meaningOf(Member member) {
    return member.keywordArgument() || !member.importedFrom().isEmpty()
        ? member.name() + (member.keywordArgument() ? "=" : " ") + member.importedFrom()
        : member.name();
  }

  /** A label may go on with {@code =}, with parameters (pylsp) or with a module (ty). */
  private static String nameIn(String label) {
    if (label.isEmpty() || label.charAt(0) == '"' || label.charAt(0) == '\'') {
      return label;
    }
    for (int i = 1; i < label.length(); i++) {
      char next = label.charAt(i);
      if (next == '(' || next == '=' || (next == ' ' && label.startsWith("(", i + 1))) {
        return label.substring(0, i);
      }
    }
    return label;
  }
}
