package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;
import java.util.function.Function;

/** How the open file uses each candidate. */
final class FileSignals {
  /** The candidates that occur in the open file. */
  static final Function<MemberEvidence, SparseRows<FileUses>> OCCURRING = rowsOf(uses -> uses);

  private FileSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    MatchSignals.declare(MemberSignalGroup.FILE.in(all, Role.SUPPORT, rowsOf(uses -> uses.counts)));
    var file = MemberSignalGroup.FILE.in(all, Role.SUPPORT, OCCURRING);
    file.share(
        "recent_likeness_share",
        "Its uses' votes, each divided by its distance from the cursor.",
        uses -> uses.recentLikeness);
  }

  private static <T> Function<MemberEvidence, SparseRows<T>> rowsOf(Function<FileUses, T> value) {
    return MemberEvidence.once(
        e -> {
          FileUses[] uses = e.inFile();
          return new SparseRows<>(
              uses.length, row -> uses[row].occurs() ? value.apply(uses[row]) : null);
        });
  }
}
