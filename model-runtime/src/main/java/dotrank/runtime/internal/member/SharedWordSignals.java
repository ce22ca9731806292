package dotrank.runtime.internal.member;

import com.carrotsearch.hppc.IntDoubleHashMap;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SparseRows;
import dotrank.runtime.internal.task.CandidateName;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * How much of the votes go to the other candidates with the same first or last word. Where {@code
 * get_width} and {@code get_height} were used, {@code get_depth} is likely too.
 */
final class SharedWordSignals {
  private SharedWordSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    declare(
        all,
        MemberSignalGroup.FILE,
        e -> Arrays.stream(e.inFile()).mapToDouble(uses -> uses.recentLikeness).toArray());
    declare(
        all,
        MemberSignalGroup.PROJECT,
        e -> Arrays.stream(e.inProject()).mapToDouble(uses -> uses.counts().likeness()).toArray());
  }

  private static void declare(
      List<Signal<MemberEvidence>> all,
      MemberSignalGroup group,
      Function<MemberEvidence, double[]> votesByRow) {
    Function<MemberEvidence, double[]> votes = MemberEvidence.once(votesByRow);
    group
        .in(all, Role.SUPPORT, e -> shares(e, votes.apply(e), CandidateName::firstWord))
        .part("kin_by_first_word", meaning("start"), share -> share);
    group
        .in(all, Role.SUPPORT, e -> shares(e, votes.apply(e), CandidateName::lastWord))
        .part("kin_by_last_word", meaning("end"), share -> share);
  }

  private static String meaning(String verb) {
    return "How much of the votes go to other candidates that " + verb + " with the same word.";
  }

  private static SparseRows<Double> shares(
      MemberEvidence evidence, double[] votes, ToIntFunction<CandidateName> wordOf) {
    List<CandidateName> names = evidence.candidates().names();
    IntDoubleHashMap byWord = new IntDoubleHashMap(votes.length);
    double sum = 0;
    for (int row = 0; row < votes.length; row++) {
      if (votes[row] > 0) {
        byWord.addTo(wordOf.applyAsInt(names.get(row)), votes[row]);
        sum += votes[row];
      }
    }
    double total = sum;
    return new SparseRows<>(
        votes.length,
        row -> {
          double others = byWord.get(wordOf.applyAsInt(names.get(row))) - votes[row];
          return others > 0 ? Double.valueOf(others / total) : null;
        });
  }
}
