package dotrank.runtime.internal.member;

import dotrank.runtime.internal.member.guess.AttributeHint;
import dotrank.runtime.internal.member.guess.AttributeHint.Kind;
import dotrank.runtime.internal.member.guess.AttributeHints;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;

/** Whether a string, a keyword or a parameter of the open file spells a candidate. */
final class HintSignals {
  /** {@code used} tells whether this receiver has had the candidate already. */
  private record Hinted(AttributeHint hint, boolean used) {}

  private HintSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var hint = MemberSignalGroup.HINT.in(all, Role.SUPPORT, MemberEvidence.once(HintSignals::rows));
    flag(hint, "option", Kind.OPTION, "A string spells it as an option, as `--max-depth` does.");
    flag(hint, "string", Kind.STRING, "A string spells it.");
    flag(
        hint, "declared", Kind.DECLARED, "A call's first argument or a keyword's value spells it.");
    flag(hint, "keyword", Kind.KEYWORD, "A call has it as a keyword.");
    flag(hint, "in_origin", Kind.IN_ORIGIN, "It is a string or keyword in the receiver's origin.");
    flag(hint, "key", Kind.KEY_OF_RECEIVER, "The receiver is subscripted with it.");
    flag(hint, "parameter", Kind.PARAMETER, "The receiver is `self`, and it is a parameter here.");
    hint.nearness("near", "How near its nearest hint stands.", row -> row.hint.distance());
    waiting(hint, "option", Kind.OPTION, "options");
    waiting(hint, "declared", Kind.DECLARED, "declared strings");
    waiting(hint, "in_origin", Kind.IN_ORIGIN, "strings and keywords of the origin");
    waiting(hint, "parameter", Kind.PARAMETER, "parameters");
  }

  private static void flag(
      SignalDeclarations<MemberEvidence, Hinted> hint, String name, Kind kind, String meaning) {
    hint.flag(name, meaning, row -> row.hint.is(kind));
  }

  /** Such names tend to be used in the order in which they were written. */
  private static void waiting(
      SignalDeclarations<MemberEvidence, Hinted> hint, String name, Kind kind, String what) {
    hint.rank(
        name + "_waiting",
        "Its place, the earliest first, among the " + what + " not yet used on this receiver.",
        row ->
            row.hint.is(kind) && !row.used
                ? Math.max(0, Short.MAX_VALUE - row.hint.distance())
                : -1);
  }

  private static SparseRows<Hinted> rows(MemberEvidence evidence) {
    AttributeHints hints = evidence.surroundings().hints();
    FileUses[] uses = evidence.inFile();
    return new SparseRows<>(
        uses.length,
        row -> {
          AttributeHint hint = hints.of(evidence.candidates().names().get(row).text());
          return hint == null ? null : new Hinted(hint, uses[row].usedAboveOnChain >= 0);
        });
  }
}
