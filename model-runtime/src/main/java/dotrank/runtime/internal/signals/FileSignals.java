package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.index.Tally;

/** What the open file does with each candidate. */
final class FileSignals {
  private static final TallySignals TALLIES = new TallySignals("file");

  private FileSignals() {}

  /** {@code previous} is about the member that was last used on the receiver. */
  static void write(Sheet all, FileUses[] uses, Tally[] tallies, FileUses previous) {
    Sheet sheet = all.where(i -> uses[i].first >= 0);
    TALLIES.write(sheet, tallies);
    sheet.share("file.recent_likeness_share", i -> uses[i].recentLikeness);
    sheet.nearness("place.used_above", i -> uses[i].usedAbove);
    sheet.nearness("place.used_above_on_chain", i -> uses[i].usedAboveOnChain);
    sheet.queue("place.recency_on_chain", i -> uses[i].usedAboveOnChain);
    sheet.nearness("place.used_below", i -> uses[i].usedBelow);
    sheet.nearness("place.used_below_on_chain", i -> uses[i].usedBelowOnChain);
    sheet.nearness("place.defined_above", i -> uses[i].definedAbove);
    sheet.nearness("place.defined_below", i -> uses[i].definedBelow);
    sheet.count("place.in_function", i -> uses[i].inFunction);
    sheet.amount("place.most_alike_in_function", i -> uses[i].mostAlikeInFunction / 10.0);
    sheet.amount("place.latest_alike_in_function", i -> uses[i].latestAlikeInFunction / 10.0);
    sheet.count("place.in_statement", i -> uses[i].inStatement);
    sheet.count("place.in_class_on_chain", i -> uses[i].inClassOnChain);
    sheet.flag("place.defined_in_class", i -> uses[i].definedInClass);
    sheet.flag("place.assigned_in_function", i -> uses[i].assignedInFunction);
    sheet.flag("place.just_tested", i -> uses[i].tested);
    // Members tend to be used in the order in which they were defined, or used the last time.
    sheet.flag("place.is_previous", i -> uses[i].first == previous.first);
    sheet.nearness("place.first_after_previous", i -> gap(previous.first, uses[i].first));
    sheet.nearness("place.first_before_previous", i -> gap(uses[i].first, previous.first));
    sheet.nearness(
        "place.last_after_previous",
        i -> gap(previous.lastBeforeFunction, uses[i].lastBeforeFunction));
  }

  /** The mentions between two, or -1 unless both exist and come in this order. */
  private static int gap(int from, int to) {
    return from < 0 || to <= from ? -1 : to - from - 1;
  }
}
