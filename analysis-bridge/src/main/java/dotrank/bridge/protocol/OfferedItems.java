package dotrank.bridge.protocol;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The items of a completion result, in the order in which an editor would show them. */
public final class OfferedItems {
  private static final String[] READ = {"label", "kind", "sortText", "preselect"};

  /** One item: the member that it stands for, and its JSON as it came. */
  public static final class Item {
    private final JsonSlice json;
    private final Member member;
    private final JsonSlice sortText;
    private final String sortKey;
    private final boolean hasPreselect;

    public Item(JsonSlice json) {
      JsonSlice[] values = json.pick(READ);
      String label = values[0].string().orElse("");
      this.json = json;
      this.member = new Member(nameIn(label), values[1].integer().orElse(0));
      this.sortText = values[2];
      this.sortKey = sortText.string().orElse(label);
      this.hasPreselect = !values[3].isMissing();
    }

    public Member member() {
      return member;
    }

    /** Without the analyzer's preselection, which would move the cursor off the first item. */
    public JsonSlice sortedBy(JsonSlice text) {
      JsonSlice sorted = json.with("sortText", sortText, text);
      return hasPreselect ? sorted.with("preselect", JsonSlice.MISSING) : sorted;
    }
  }

  private final JsonSlice result;
  private final List<Item> items;

  private OfferedItems(JsonSlice result, List<Item> items) {
    this.result = result;
    this.items = items;
  }

  /** Reads any of the protocol's three forms: a list object, a bare array or null. */
  public static OfferedItems in(JsonSlice result) {
    List<Item> items = new ArrayList<>();
    for (JsonSlice item : (result.isArray() ? result : result.get("items")).elements()) {
      items.add(new Item(item));
    }
    items.sort((a, b) -> a.sortKey.compareTo(b.sortKey));
    return new OfferedItems(result, List.copyOf(items));
  }

  public List<Item> items() {
    return items;
  }

  /** Whether every item has the label that the protocol demands. */
  public boolean isWellFormed() {
    return items.stream().noneMatch(item -> item.member().name().isEmpty());
  }

  /** One member a name, where its first item stands. */
  public List<Member> members() {
    return byMember().stream().map(namesakes -> namesakes.get(0).member()).toList();
  }

  /** The items of each of those members. */
  public List<List<Item>> byMember() {
    Map<String, List<Item>> byName = new LinkedHashMap<>(2 * items.size());
    for (Item item : items) {
      byName.computeIfAbsent(item.member().name(), name -> new ArrayList<>(1)).add(item);
    }
    return new ArrayList<>(byName.values());
  }

  /** The result in its own form, and with all that stood beside the items, but these items. */
  public JsonSlice resultWith(List<JsonSlice> newItems) {
    JsonSlice array = JsonSlice.arrayOf(newItems);
    return result.isArray() ? array : result.with("items", array);
  }

  /** pylsp labels a function with its parameters. */
  private static String nameIn(String label) {
    int parameters = label.indexOf('(');
    return parameters > 0 ? label.substring(0, parameters) : label;
  }
}
