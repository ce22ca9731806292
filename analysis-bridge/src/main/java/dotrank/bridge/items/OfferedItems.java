package dotrank.bridge.items;

import dotrank.bridge.json.JsonSlice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The items of a completion result, in the order in which an editor would show them. */
public final class OfferedItems {
  final JsonSlice result;
  private final int size;
  private final List<OfferedItem> nameless = new ArrayList<>();
  private final List<Member> members;
  private final List<List<OfferedItem>> byMember;

  private OfferedItems(JsonSlice result, List<JsonSlice> elements) {
    this.result = result;
    this.size = elements.size();
    this.members = new ArrayList<>(size);
    this.byMember = new ArrayList<>(size);
    List<OfferedItem> items = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      items.add(new OfferedItem(elements.get(i)));
    }
    OfferedItem.sort(items);
    Map<Object, Integer> places = new HashMap<>(2 * size);
    for (int i = 0; i < size; i++) {
      add(items.get(i), places);
    }
  }

  /** Reads any of the protocol's three forms: a list object, a bare array or null. */
  public static OfferedItems in(JsonSlice result) {
    return new OfferedItems(result, elementsOf(result));
  }

  /** The same, unless it has more items than this. Then they are only counted. */
  public static Optional<OfferedItems> upTo(int most, JsonSlice result) {
    List<JsonSlice> elements = elementsOf(result);
    return elements.size() > most
        ? Optional.empty()
        : Optional.of(new OfferedItems(result, elements));
  }

  /** The number of items. */
  public int size() {
    return size;
  }

  /** The items without a label, which stand for no member. ty sends some. */
  public List<OfferedItem> nameless() {
    return Collections.unmodifiableList(nameless);
  }

  /**
   * One member for each thing that can be accepted, where its first item stands. A name, a keyword
   * argument of that name, and an import of it from each module are all different things.
   */
  public List<Member> members() {
    return Collections.unmodifiableList(members);
  }

  /** The items of the member at this index: several if it is offered once for each overload. */
  public List<OfferedItem> itemsOf(int member) {
    return byMember.get(member);
  }

  /** Whether the analyzer wants to be asked again at the next letter. */
  public boolean isIncomplete() {
    return result.get("isIncomplete").isTrue();
  }

  private void add(OfferedItem item, Map<Object, Integer> places) {
    Member member = item.member();
    if (member.name().isEmpty()) {
      nameless.add(item);
      return;
    }
    Integer place = places.putIfAbsent(meaningOf(member), members.size());
    if (place == null) {
      members.add(member);
      byMember.add(List.of(item));
    } else {
      if (byMember.get(place).size() == 1) {
        byMember.set(place, new ArrayList<>(byMember.get(place)));
      }
      byMember.get(place).add(item);
    }
  }

  private static Object meaningOf(Member member) {
    return member.keywordArgument() || !member.importedFrom().isEmpty()
        ? List.of(member.name(), member.keywordArgument() ? "=" : member.importedFrom())
        : member.name();
  }

  private static List<JsonSlice> elementsOf(JsonSlice result) {
    return (result.isArray() ? result : result.get("items")).elements();
  }
}
