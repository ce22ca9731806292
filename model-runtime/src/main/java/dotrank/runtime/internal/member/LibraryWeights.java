package dotrank.runtime.internal.member;

import dotrank.runtime.internal.corpus.UsageKey;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.task.CandidateName;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** What the examples of a file's installed packages say at one dot, summed over the packages. */
final class LibraryWeights {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Looked(LibraryUsage usage, int[] places, float[] elsewhere, float[] inAll) {}

  private final List<Looked> libraries = new ArrayList<>();
  private int mostListed;

  LibraryWeights(Surroundings around, List<CandidateName> offered) {
    for (LibraryUsage usage : around.libraries()) {
      UsageTable receivers = usage.atReceivers();
      BitSet listed = new BitSet();
      for (CandidateName name : offered) {
        int number = receivers.numberOf(name.hash());
        if (number != UsageTable.NONE) {
          listed.set(number);
        }
      }
      mostListed = Math.max(mostListed, listed.cardinality());
      libraries.add(
          new Looked(
              usage,
              LibraryUsage.KEYS.stream()
                  .mapToInt(key -> CorpusSignals.placeOf(around, usage.atKeys(), key))
                  .toArray(),
              receivers.atKeysThatFit(listed, LibraryUsage::elsewhere),
              receivers.atKeysThatFit(listed, LibraryUsage::inAll)));
    }
  }

  /** The most items of the analyzer's that one package's examples use. */
  int mostListed() {
    return mostListed;
  }

  /** One of an entry's two weights, at the cursor's value of a key. */
  int at(UsageKey key, CandidateName name, IntUnaryOperator weightOf) {
    int index = LibraryUsage.KEYS.indexOf(key);
    int sum = 0;
    for (Looked library : libraries) {
      UsageTable table = library.usage.atKeys();
      sum += weightOf.applyAsInt(table.weights(library.places[index], table.numberOf(name.hash())));
    }
    return sum;
  }

  /**
   * On the examples' receivers that have just the members which the analyzer offers. Those are
   * likely of the same type, whatever the user calls it.
   */
  int onThisType(CandidateName name, boolean withItsOwnDocstring) {
    float sum = 0;
    for (Looked library : libraries) {
      int number = library.usage.atReceivers().numberOf(name.hash());
      if (number != UsageTable.NONE) {
        sum += (withItsOwnDocstring ? library.inAll : library.elsewhere)[number];
      }
    }
    return Math.round(sum);
  }
}
