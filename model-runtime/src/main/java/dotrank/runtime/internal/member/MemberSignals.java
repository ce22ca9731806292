package dotrank.runtime.internal.member;

import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.MemberTrait;
import dotrank.runtime.internal.project.MatchCounts;
import dotrank.runtime.internal.project.ProjectUses;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;

/** What kind of thing a candidate is, and whether anything reads it yet, from file and project. */
final class MemberSignals {
  /** The open file most likely means this very member, and not another of its name. Not tuned. */
  private static final int FILE_WEIGHT = 8;

  private record AllUses(FileUses file, MatchCounts project) {
    /** Two roots, because a single definition among many uses already settles the matter. */
    double showing(MemberTrait trait) {
      double showing = FILE_WEIGHT * file.counts.showing(trait) + project.showing(trait);
      int occurrences = FILE_WEIGHT * file.counts.occurrences() + project.occurrences();
      return showing == 0 ? 0 : Math.sqrt(Math.sqrt(showing / occurrences));
    }

    boolean isUnread() {
      int declared = file.counts.defined() + file.counts.assigned() + project.matches(Facet.OWNER);
      return declared > 0 && file.counts.reads() == 0 && project.reads() == 0;
    }
  }

  private MemberSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var rows = MemberEvidence.once(MemberSignals::occurring);
    var trait = MemberSignalGroup.MEMBER.in(all, Role.DESCRIPTION, rows);
    trait.amount(
        "dereferenced",
        "How much of the time a dot follows it.",
        uses -> uses.showing(MemberTrait.DEREFERENCED));
    trait.amount(
        "called_without_arguments",
        "How much of the time it is called without arguments.",
        uses -> uses.showing(MemberTrait.CALLED_WITHOUT_ARGUMENTS));
    trait.amount(
        "returns_value",
        "How much of its occurrences are definitions that return or yield a value.",
        uses -> uses.showing(MemberTrait.RETURNS_VALUE));
    trait.amount(
        "returns_nothing",
        "How much of its occurrences are definitions that return nothing.",
        uses -> uses.showing(MemberTrait.RETURNS_NOTHING));

    var member = MemberSignalGroup.MEMBER.in(all, Role.SUPPORT, rows);
    member.amount(
        "coroutine",
        "How much of its occurrences are definitions with `async def`.",
        uses -> uses.showing(MemberTrait.COROUTINE));
    // Code is written to be used: a member that nothing reads yet is waiting for this dot.
    member.share(
        "unread_in_class_share",
        "This class defines or assigns it, and the open file does not read it.",
        uses -> uses.file.counts.reads() == 0 && uses.file.declaredInClass ? 1 : 0);
    member.share(
        "unread_share",
        "It is unread: defined or assigned, and read nowhere in the file or the project.",
        uses -> uses.isUnread() ? 1 : 0);
    member.rank(
        "next_unread_below",
        "Its place among the unread candidates defined below, the nearest first.",
        uses -> uses.isUnread() ? uses.file.definedBelow : -1);
    member.rank(
        "next_unread_above",
        "Its place among the unread candidates defined above, the nearest first.",
        uses -> uses.isUnread() ? uses.file.definedAbove : -1);
    member.rank(
        "first_unread",
        "Its place among the unread candidates, in the order of the open file.",
        uses -> uses.isUnread() ? uses.file.first : -1);
  }

  private static SparseRows<AllUses> occurring(MemberEvidence evidence) {
    FileUses[] file = evidence.inFile();
    ProjectUses[] project = evidence.inProject();
    return new SparseRows<>(
        file.length,
        row ->
            file[row].occurs() || project[row].counts().occurrences() > 0
                ? new AllUses(file[row], project[row].counts())
                : null);
  }
}
