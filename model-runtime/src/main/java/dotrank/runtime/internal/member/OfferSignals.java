package dotrank.runtime.internal.member;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.project.MatchCounts;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the analyzer says of each candidate, and how far its list can be trusted. */
final class OfferSignals {
  private OfferSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    MemberSignalGroup.OFFER
        .in(
            all,
            Role.DESCRIPTION,
            e -> new SparseRows<>(e.candidates().size(), e.candidates()::isGuess))
        .flag("guess", "The analyzer does not offer it.", guess -> guess);
    var offer = MemberSignalGroup.OFFER.in(all, Role.DESCRIPTION, MemberEvidence.NAMES);
    offer.flag("deprecated", "The analyzer marks it as deprecated.", CandidateName::isDeprecated);
    offer.flag("re_exported", "Its module only imports it.", CandidateName::isReExported);
    offer.flag(
        "module", "The analyzer calls it a module.", name -> name.kind() == CandidateName.MODULE);
    offer.listFlag(
        "builtin",
        "The list is that of a built-in type, and so lacks nothing.",
        e -> !e.candidates().open());
    offer.listCount(
        "public",
        "How many names without an underscore the analyzer offers.",
        e -> (int) e.candidates().offered().stream().filter(name -> !name.isPrivate()).count());
    offer.listCount(
        "unscored",
        "How many of the analyzer's items are not on the shortlist.",
        e -> e.candidates().offered().size() - e.candidates().offeredCount());
    offer.listCount(
        "typed", "How many letters have been typed.", e -> e.context().prefix().length());
    declareCoverage(offer, "chain", "this file uses on this receiver", Facet.CHAIN, true);
    declareCoverage(
        offer, "receiver", "the project uses on such a receiver", Facet.RECEIVER, false);
  }

  /** A list that lacks what was used here before probably lacks more. */
  private static void declareCoverage(
      SignalDeclarations<MemberEvidence, CandidateName> offer,
      String name,
      String uses,
      Facet facet,
      boolean inFile) {
    offer
        .listCount(
            "found_on_" + name,
            "How many of the analyzer's items " + uses + ".",
            e -> matching(counts(e, inFile), 0, e.candidates().offeredCount(), facet))
        .readingOccurrences();
    offer
        .listCount(
            "missing_on_" + name,
            "How many of the guesses " + uses + ".",
            e ->
                matching(
                    counts(e, inFile), e.candidates().offeredCount(), e.candidates().size(), facet))
        .readingOccurrences();
  }

  private static IntFunction<MatchCounts> counts(MemberEvidence e, boolean inFile) {
    var file = e.inFile();
    var project = e.inProject();
    return row -> inFile ? file[row].counts : project[row].counts();
  }

  private static int matching(IntFunction<MatchCounts> counts, int from, int to, Facet facet) {
    return (int)
        IntStream.range(from, to).filter(row -> counts.apply(row).matches(facet) > 0).count();
  }
}
