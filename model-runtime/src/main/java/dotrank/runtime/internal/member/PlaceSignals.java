package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import java.util.List;

/** Where the open file uses and defines each candidate. */
final class PlaceSignals {
  /** The log of a vote is at most about 20, so this brings it to 0 to 2. */
  private static final double LOG_VOTE_UNIT = 10;

  private PlaceSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var place = MemberSignalGroup.PLACE.in(all, Role.SUPPORT, FileSignals.OCCURRING);
    place.nearness("used_above", "How near above it was last used.", uses -> uses.usedAbove);
    place.nearness(
        "used_above_on_chain",
        "How near above it was last used on this receiver.",
        uses -> uses.usedAboveOnChain);
    place.rank(
        "recency_on_chain",
        "Its place among the candidates used above on this receiver, the latest first.",
        uses -> uses.usedAboveOnChain);
    place.nearness("used_below", "How near below it is next used.", uses -> uses.usedBelow);
    place.nearness(
        "used_below_on_chain",
        "How near below it is next used on this receiver.",
        uses -> uses.usedBelowOnChain);
    place.nearness("defined_above", "How near above it is defined.", uses -> uses.definedAbove);
    place.nearness("defined_below", "How near below it is defined.", uses -> uses.definedBelow);
    place.count("in_function", "How often this scope has used it so far.", uses -> uses.inFunction);
    place.amount(
        "most_alike_in_function",
        "The log of the highest vote among its uses in this scope.",
        uses -> uses.mostAlikeInFunction / LOG_VOTE_UNIT);
    place.amount(
        "latest_alike_in_function",
        "The log of the vote of its latest use in this scope.",
        uses -> uses.latestAlikeInFunction / LOG_VOTE_UNIT);
    place.count(
        "in_statement", "How often this statement has used it so far.", uses -> uses.inStatement);
    place.count(
        "in_class_on_chain",
        "How often this class uses it on this receiver.",
        uses -> uses.inClassOnChain);
    place.flag("defined_in_class", "This class defines it.", uses -> uses.definedInClass);
    place.flag(
        "assigned_in_function", "This scope has assigned it.", uses -> uses.assignedInFunction);
    place.flag(
        "just_tested",
        "Its latest use in this scope was a condition, as in `if self.x:`.",
        uses -> uses.tested);
    declareOrder(place);
  }

  /** Members tend to be used in the order in which they were defined, or used the last time. */
  private static void declareOrder(SignalDeclarations<MemberEvidence, FileUses> place) {
    place.flag(
        "is_previous",
        "It is the previous member: the one last used on this receiver.",
        uses -> uses.first == uses.previous.first);
    place.nearness(
        "first_after_previous",
        "How soon after the previous member's first occurrence its own first comes.",
        uses -> gap(uses.previous.first, uses.first));
    place.nearness(
        "first_before_previous",
        "How shortly before the previous member's first occurrence its own first comes.",
        uses -> gap(uses.first, uses.previous.first));
    place.nearness(
        "last_after_previous",
        "How soon it followed the previous member when both last occurred before this scope.",
        uses -> gap(uses.previous.lastBeforeFunction, uses.lastBeforeFunction));
  }

  /** The occurrences between two, or -1 unless both exist and come in this order. */
  private static int gap(int from, int to) {
    return from < 0 || to <= from ? -1 : to - from - 1;
  }
}
