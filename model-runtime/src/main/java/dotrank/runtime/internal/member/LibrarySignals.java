package dotrank.runtime.internal.member;

import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.function.ToIntBiFunction;

/** How the examples in the docstrings of the file's installed packages use each candidate. */
final class LibrarySignals {
  private LibrarySignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    String elsewhere = "How much examples other than its own use it ";
    String ofType = "on receivers that have the members which the analyzer offers.";
    for (UsageKey key : LibraryUsage.KEYS) {
      weights(all, (found, name) -> found.at(key, name, LibraryUsage::elsewhere))
          .countAndShare(key.id(), elsewhere + key.where() + ".", weight -> weight);
    }
    weights(all, (found, name) -> found.onThisType(name, false))
        .countAndShare("type", elsewhere + ofType, weight -> weight);
    weights(all, (found, name) -> found.onThisType(name, true))
        .countAndShare("all_type", "How much all examples use it " + ofType, weight -> weight);
    weights(all, (found, name) -> found.at(UsageKey.ANYWHERE, name, LibraryUsage::inAll))
        .count("all", "How much all examples use it.", weight -> weight);
    var list = MemberSignalGroup.LIBRARY.in(all, Role.CONSTANT, MemberEvidence.NAMES);
    list.listCount(
        "listed",
        "The most items of the analyzer's that one package's examples use.",
        e -> e.libraries().mostListed());
    list.listCount(
        "unknown_to_corpus",
        "How many scored items the examples use on this type, and the corpus nowhere.",
        LibrarySignals::unknownToCorpus);
  }

  private static SignalDeclarations<MemberEvidence, Integer> weights(
      List<Signal<MemberEvidence>> all, ToIntBiFunction<LibraryWeights, CandidateName> weightOf) {
    return MemberSignalGroup.LIBRARY.in(
        all,
        Role.SUPPORT,
        MemberEvidence.once(
            e ->
                new SparseRows<Integer>(
                    e.candidates().size(),
                    row -> {
                      int weight = weightOf.applyAsInt(e.libraries(), e.candidates().nameOf(row));
                      return weight == 0 ? null : weight;
                    })));
  }

  private static int unknownToCorpus(MemberEvidence e) {
    UsageTable corpus = e.surroundings().usage();
    int place = CorpusSignals.placeOf(e.surroundings(), corpus, UsageKey.ANYWHERE);
    return (int)
        e.candidates().names().stream()
            .limit(e.candidates().offeredCount())
            .filter(name -> e.libraries().onThisType(name, true) > 0)
            .filter(name -> corpus.weights(place, corpus.numberOf(name.hash())) == 0)
            .count();
  }
}
