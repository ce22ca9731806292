package dotrank.runtime.internal.member;

import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;
import java.util.function.Function;

/** How the model's training corpus uses each candidate at dots like this one. */
final class CorpusSignals {
  /** Each candidate's number in the table. */
  private static final Function<MemberEvidence, int[]> NUMBERS =
      MemberEvidence.once(
          e ->
              e.candidates().names().stream()
                  .mapToInt(name -> e.surroundings().usage().numberOf(name.hash()))
                  .toArray());

  private CorpusSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    for (UsageKey key : UsageKey.ALL) {
      var corpus =
          MemberSignalGroup.CORPUS.in(all, Role.SUPPORT, MemberEvidence.once(e -> weights(e, key)));
      corpus.countAndShare(
          "scripts_" + key.id(),
          "How much the corpus's scripts use it " + key.where() + ".",
          UsageTable::inScripts);
      corpus.countAndShare(
          "packages_" + key.id(),
          "How many of the corpus's packages use it " + key.where() + ".",
          UsageTable::inPackages);
    }
  }

  /** Where a table has the cursor's value of this key. */
  static int placeOf(Surroundings around, UsageTable table, UsageKey key) {
    return around
        .context()
        .memberAccess()
        .map(access -> table.find(key.of(around.context().tokens(), access)))
        .orElse(UsageTable.NONE);
  }

  private static SparseRows<Integer> weights(MemberEvidence evidence, UsageKey key) {
    UsageTable usage = evidence.surroundings().usage();
    int place = placeOf(evidence.surroundings(), usage, key);
    int[] numbers = NUMBERS.apply(evidence);
    return new SparseRows<>(
        place == UsageTable.NONE ? 0 : numbers.length,
        row -> {
          int weights = usage.weights(place, numbers[row]);
          return weights == 0 ? null : weights;
        });
  }
}
