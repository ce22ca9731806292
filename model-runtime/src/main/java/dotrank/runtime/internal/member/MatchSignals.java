package dotrank.runtime.internal.member;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.project.MatchCounts;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SignalScale;

/**
 * The signals that compare a candidate's occurrences with the cursor. The groups {@code file} and
 * {@code project} each have all of them. The divisors bring each amount to about 0 to 2.
 */
final class MatchSignals {
  private final SignalDeclarations<MemberEvidence, MatchCounts> signals;

  private MatchSignals(SignalDeclarations<MemberEvidence, MatchCounts> signals) {
    this.signals = signals;
  }

  static void declare(SignalDeclarations<MemberEvidence, MatchCounts> signals) {
    MatchSignals declarations = new MatchSignals(signals);
    declarations.declareFacets();
    declarations.declareTotals();
    declarations.declareBestUses();
  }

  private void declareFacets() {
    often(Facet.RECEIVER, "receiver", "on a receiver with the same last name");
    often(Facet.CHAIN, "chain", "on the same whole receiver");
    often(Facet.RECEIVER_AFTER_1_TOKEN, "receiver_after_1_token", onReceiverAfter("token"));
    seldom(Facet.RECEIVER_AFTER_3_TOKENS, "receiver_after_3_tokens", onReceiverAfter("3 tokens"));
    seldom(Facet.RECEIVER_AFTER_6_TOKENS, "receiver_after_6_tokens", onReceiverAfter("6 tokens"));
    seldom(
        Facet.RECEIVER_AFTER_12_TOKENS, "receiver_after_12_tokens", onReceiverAfter("12 tokens"));
    often(Facet.AFTER_1_TOKEN, "after_1_token", "on any receiver after the same token");
    often(Facet.AFTER_3_TOKENS, "after_3_tokens", "on any receiver after the same 3 tokens");
    often(Facet.PREVIOUS, "previous", "after the member that was last used on this receiver");
    seldom(
        Facet.RECEIVER_AND_PREVIOUS,
        "receiver_and_previous",
        "on the same receiver, after the same member of it");
    seldom(
        Facet.RECEIVER_AND_LATEST,
        "receiver_and_latest",
        "on the same receiver, after the same member of any receiver");
    seldom(Facet.LATEST_TWO, "latest_two", "after the same two members of any receivers");
    often(Facet.ORIGIN, "origin", "on a receiver that was bound to the same call, type or import");
    often(
        Facet.ORIGIN_AND_PREVIOUS,
        "origin_and_previous",
        "on a receiver with the same origin, after the same member of it");
    seldom(
        Facet.RECEIVER_AND_FUNCTION,
        "receiver_and_function",
        "on the same receiver, in a function of the same name");
    seldom(
        Facet.FUNCTION_AND_LATEST,
        "function_and_latest",
        "in a function of the same name, after the same member of any receiver");
    seldom(
        Facet.RECEIVER_AND_FUNCTION_LAST_WORD,
        "receiver_and_function_last_word",
        "on the same receiver, in a function whose name ends in the same word");
    often(
        Facet.RECEIVER_AND_BLOCK,
        "receiver_and_block",
        "on the same receiver, in the same kind of block");
    seldom(Facet.ARGUMENT, "argument", "as the same argument of a call of the same name");
    seldom(Facet.LABEL, "label", "as the value of the same variable, keyword or key");
    often(
        Facet.LABEL_LAST_WORD,
        "label_last_word",
        "as the value of a variable, keyword or key that ends in the same word");
    often(Facet.OWNER, "owner", "in or on the class that the receiver seems to be of");
    often(
        Facet.OWNER_LAST_WORD,
        "owner_last_word",
        "in or on a class whose name ends in the same word as that one's");
    often(
        Facet.OTHER_OWNER,
        "other_owner",
        "in or on the receiver's base class, or the class that a second hint names");
  }

  private void declareTotals() {
    signals.countAndShare("uses", "How often it is used after a dot.", MatchCounts::uses);
    signals.count("reads", "How often it is read or called.", MatchCounts::reads);
    signals.count("called", "How often it is called.", MatchCounts::called);
    signals.count("assigned", "How often it is assigned after a dot.", MatchCounts::assigned);
    signals.count("defined", "How often a class or module defines it.", MatchCounts::defined);
    signals.countAndShare(
        "fit",
        "How often it is used after another candidate, and so likely on this type.",
        MatchCounts::fitting);
    signals.count(
        "fit_defined",
        "How often it is defined just after another candidate.",
        MatchCounts::fittingDefinitions);
    signals
        .count(
            "fit_missing",
            "How often it follows a member that is no candidate, and so likely of another type.",
            MatchCounts::notFitting)
        .withRole(Role.DESCRIPTION);
  }

  private void declareBestUses() {
    signals.amount(
        "most_facets",
        "The most facets that one of its uses shares with the cursor.",
        counts -> counts.mostFacets() / 8.0);
    signals.amount(
        "most_nearby_names",
        "The best overlap of the names before one of its uses with those before the cursor.",
        counts -> 2.0 * counts.mostNearby() / MatchCounts.FULL_OVERLAP);
    signals.amount(
        "most_earlier_members",
        "The best overlap of the members before one of its uses with those before the cursor.",
        counts -> 2.0 * counts.mostEarlier() / MatchCounts.FULL_OVERLAP);
    signals.amount(
        "best_arguments",
        "How available at the cursor the first two arguments of one of its uses are, at best.",
        counts -> counts.bestArguments() / 3.0);
    signals.amount(
        "best_parameters",
        "How available at the cursor the first two parameters of its definition are, at best.",
        counts -> counts.bestParameters() / 3.0);
    signals
        .count(
            "arguments_missing",
            "How often its first argument or parameter is a name that the cursor's scope lacks.",
            MatchCounts::argumentsMissing)
        .withRole(Role.DESCRIPTION);
    signals.amount(
        "likeness",
        "The log of its uses' votes; a vote about doubles with each thing shared with the cursor.",
        counts -> counts.uses() == 0 ? 0 : SignalScale.log2(counts.likeness()) / 10);
    signals.share(
        "likeness_share",
        "Its uses' votes; a vote about doubles with each thing shared with the cursor.",
        MatchCounts::likeness);
  }

  private static String onReceiverAfter(String tokens) {
    return "on the same receiver, after the same " + tokens;
  }

  private void often(Facet facet, String name, String where) {
    signals.countAndShare("same_" + name, meaning(where), counts -> counts.matches(facet));
  }

  /** Such a facet matches so seldom that a count would say nothing that the share does not. */
  private void seldom(Facet facet, String name, String where) {
    signals.share("same_" + name + "_share", meaning(where), counts -> counts.matches(facet));
  }

  private static String meaning(String where) {
    return "How often it occurs " + where + ".";
  }
}
