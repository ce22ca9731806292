package dotrank.runtime.internal.task;

import dotrank.runtime.internal.syntax.Builtins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an analyzer's order says beyond the alphabet. */
public final class AnalyzerOrder {
  private static final int FORMS = 16;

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
    Map<String, @Nullable CandidateName[]> byModule = new HashMap<>();
    boolean[] demoted = new boolean[items.size()];
    for (int place = 0; place < demoted.length; place++) {
      CandidateName item = items.get(place);
      @Nullable CandidateName[] latest =
          byModule.computeIfAbsent(item.importedFrom(), any -> new CandidateName[FORMS]);
      int form = formOf(item);
      CandidateName before = latest[form];
      demoted[place] = before != null && startsTier(item, before);
      if (!demoted[place]) {
        latest[form] = item;
      }
    }
    return demoted;
  }

  /** Some analyzer sorts by each of these, and by an auto-import's module. */
  private static int formOf(CandidateName item) {
    return (item.isPrivate() ? 1 : 0)
        | (item.isDunder() ? 2 : 0)
        | (Builtins.has(item.text()) ? 4 : 0)
        | (item.isKeywordArgument() ? 8 : 0);
  }
}
