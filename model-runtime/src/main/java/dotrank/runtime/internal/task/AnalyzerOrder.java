package dotrank.runtime.internal.task;

import dotrank.runtime.internal.syntax.Builtins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What an analyzer's order says beyond the alphabet. */
public final class AnalyzerOrder {
  /** Some analyzer sorts by each of these. */
  private record Form(
      boolean isPrivate, boolean dunder, boolean builtin, boolean keywordArgument, String module) {
    static Form of(CandidateName item) {
      return new Form(
          item.isPrivate(),
          item.isDunder(),
          Builtins.has(item.text()),
          item.isKeywordArgument(),
          item.importedFrom());
    }
  }

  private AnalyzerOrder() {}

  /**
   * Whether an item starts a new tier. Analyzers sort by tiers of their own, and alphabetically
   * within each, in one way or another.
   */
  public static boolean startsTier(CandidateName item, CandidateName before) {
    return item.text().compareTo(before.text()) < 0
        && item.text().compareToIgnoreCase(before.text()) < 0;
  }

  /**
   * For each item, whether it stands behind one of its own form that the alphabet puts later. An
   * analyzer does that to a name that it advises against, such as one that only type checkers have.
   */
  public static boolean[] demoted(List<CandidateName> items) {
    Map<Form, CandidateName> latest = new HashMap<>();
    boolean[] demoted = new boolean[items.size()];
    for (int place = 0; place < demoted.length; place++) {
      CandidateName item = items.get(place);
      Form form = Form.of(item);
      CandidateName before = latest.get(form);
      demoted[place] = before != null && startsTier(item, before);
      if (!demoted[place]) {
        latest.put(form, item);
      }
    }
    return demoted;
  }
}
