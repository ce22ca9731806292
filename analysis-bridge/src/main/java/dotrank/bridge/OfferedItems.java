package dotrank.bridge;

import dotrank.bridge.protocol.JsonSlice;
import dotrank.bridge.protocol.JsonSlice.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The items of a completion result, in the order in which an editor would show them. */
public final class OfferedItems {
  /** One item: the member that it stands for, and its fields as they came. */
  public record Item(Member member, String sortKey, List<Field> fields) {}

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
      List<Field> fields = item.fields();
      String label = JsonSlice.find(fields, "label").string().orElse("");
      int kind = JsonSlice.find(fields, "kind").integer().orElse(0);
      String sortKey = JsonSlice.find(fields, "sortText").string().orElse(label);
      items.add(new Item(new Member(nameIn(label), kind), sortKey, fields));
    }
    items.sort(Comparator.comparing(Item::sortKey));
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
    Map<String, Member> byName = new LinkedHashMap<>();
    for (Item item : items) {
      byName.putIfAbsent(item.member().name(), item.member());
    }
    return List.copyOf(byName.values());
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
