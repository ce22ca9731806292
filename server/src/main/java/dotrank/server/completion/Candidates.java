package dotrank.server.completion;

import dotrank.bridge.protocol.Member;
import dotrank.runtime.AnalyzerItem;
import java.util.ArrayList;
import java.util.List;

/** The one place where what an analyzer offers becomes what the model ranks. */
public final class Candidates {
  private Candidates() {}

  /** One candidate for each member, in the same order. */
  public static List<AnalyzerItem> of(List<Member> members) {
    List<AnalyzerItem> candidates = new ArrayList<>(members.size());
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      candidates.add(
          new AnalyzerItem(
              member.name(),
              member.kind(),
              member.deprecated(),
              member.reExported(),
              member.keywordArgument(),
              member.importedFrom()));
    }
    return candidates;
  }
}
