package dotrank.server.completion;

import dotrank.bridge.items.Member;
import dotrank.bridge.items.OfferedItems;
import dotrank.runtime.AnalyzerItem;
import java.util.ArrayList;
import java.util.List;

/**
 * What an analyzer offers at a cursor, as the model ranks it.
 *
 * @param items one for each thing that can be accepted, in the analyzer's order
 * @param complete whether the analyzer has nothing to add at later letters
 */
public record Offer(List<AnalyzerItem> items, boolean complete) {
  /**
   * A list at a dot with fewer than {@code completeMembersBelow} items is complete, whatever it
   * says.
   */
  public static Offer of(OfferedItems offered, boolean atDot, int completeMembersBelow) {
    return new Offer(
        itemsOf(offered.members()),
        !offered.isIncomplete() || (atDot && offered.size() < completeMembersBelow));
  }

  public static List<AnalyzerItem> itemsOf(List<Member> members) {
    List<AnalyzerItem> items = new ArrayList<>(members.size());
    for (Member member : members) {
      items.add(
          new AnalyzerItem(
              member.name(),
              member.kind(),
              member.deprecated(),
              member.reExported(),
              member.keywordArgument(),
              member.importedFrom()));
    }
    return items;
  }
}
