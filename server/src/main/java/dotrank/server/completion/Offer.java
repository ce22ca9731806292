package dotrank.server.completion;

import dotrank.bridge.items.Member;
import dotrank.bridge.items.OfferedItems;
import dotrank.bridge.items.Parameters;
import dotrank.runtime.AnalyzerItem;
import dotrank.runtime.Completion;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CompletionItemKind;

/**
 * What an analyzer offers at a cursor, as the model ranks it.
 *
 * @param items one for each thing that can be accepted, in the analyzer's order
 * @param complete whether the analyzer has nothing to add at later letters
 */
public record Offer(List<AnalyzerItem> items, boolean complete) {
  private static final Pattern QUOTED = Pattern.compile("^['\"](.+?)['\"]?$");

  /**
   * A list at a dot with fewer than {@code completeMembersBelow} items is complete, whatever it
   * says.
   */
  public static Offer of(OfferedItems offered, boolean atDot, int completeMembersBelow) {
    return new Offer(
        itemsOf(offered.members()),
        !offered.isIncomplete() || (atDot && offered.size() < completeMembersBelow));
  }

  /**
   * The offer as a model that guesses reads it. In a string, items lose their quotes. In a call,
   * the keywords of the callee's signature that the list lacks follow its last item.
   */
  public Offer at(Completion completion, Parameters parameters) {
    if (completion.kind() == Completion.Kind.STRING) {
      return new Offer(items.stream().map(Offer::unquoted).toList(), complete);
    }
    Completion.Call call = completion.call().orElse(null);
    if (call == null || parameters.overloads().isEmpty()) {
      return this;
    }
    Set<String> lacking = new LinkedHashSet<>(parameters.keywordsAfter(call.positional()));
    lacking.removeIf(name -> call.keywords().contains(name) || !completion.fits(name));
    items.stream().filter(AnalyzerItem::keywordArgument).forEach(it -> lacking.remove(it.name()));
    List<AnalyzerItem> all = new ArrayList<>(items);
    int kind = CompletionItemKind.Variable.getValue();
    lacking.forEach(name -> all.add(new AnalyzerItem(name, kind, false, false, true, "")));
    return new Offer(all, complete);
  }

  /** Jedi leaves out the closing quote. */
  private static AnalyzerItem unquoted(AnalyzerItem item) {
    String name = QUOTED.matcher(item.name()).replaceFirst("$1");
    return new AnalyzerItem(
        name, item.kind(), item.deprecated(), item.reExported(), false, item.importedFrom());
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
