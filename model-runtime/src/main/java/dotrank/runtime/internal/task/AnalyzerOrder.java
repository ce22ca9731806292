package dotrank.runtime.internal.task;

/** What an analyzer's order says beyond the alphabet. */
public final class AnalyzerOrder {
  private AnalyzerOrder() {}

  /**
   * Whether an item starts a new tier. Analyzers sort by tiers of their own, and alphabetically
   * within each, in one way or another.
   */
  public static boolean startsTier(CandidateName item, CandidateName before) {
    return item.text().compareTo(before.text()) < 0
        && item.text().compareToIgnoreCase(before.text()) < 0;
  }
}
