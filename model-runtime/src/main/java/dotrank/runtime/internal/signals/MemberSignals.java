package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Trait;
import dotrank.runtime.internal.index.Tally;
import java.util.Locale;

/** What kind of thing a candidate is, and whether anything uses it yet, from file and project. */
final class MemberSignals {
  /** The open file most likely means this very member, and not another of its name. */
  private static final int FILE_WEIGHT = 8;

  private MemberSignals() {}

  static void write(Sheet sheet, FileUses[] file, Tally[] project) {
    for (Trait trait : Trait.values()) {
      sheet.amount(
          "member." + trait.name().toLowerCase(Locale.ROOT),
          i -> share(trait, file[i].tally, project[i]));
    }
    // Code is written to be used: a member that nothing reads yet is waiting for this dot.
    boolean[] unread = new boolean[file.length];
    for (int i = 0; i < unread.length; i++) {
      Tally here = file[i].tally;
      boolean declared = here.defined() + here.assigned() + project[i].matches(Facet.OWNER) > 0;
      unread[i] = declared && here.reads() == 0 && project[i].reads() == 0;
    }
    sheet.share("member.unread_share", i -> unread[i] ? 1 : 0);
    sheet.share(
        "member.unread_in_class_share",
        i -> file[i].tally.reads() == 0 && file[i].declaredInClass ? 1 : 0);
    sheet.queue("member.next_unread_below", i -> unread[i] ? file[i].definedBelow : -1);
    sheet.queue("member.next_unread_above", i -> unread[i] ? file[i].definedAbove : -1);
    sheet.queue("member.first_unread", i -> unread[i] ? file[i].first : -1);
    sheet.queue("member.recency_on_chain", i -> file[i].usedAboveOnChain);
  }

  private static double share(Trait trait, Tally file, Tally project) {
    double showing = FILE_WEIGHT * file.showing(trait) + project.showing(trait);
    int mentions =
        FILE_WEIGHT * (file.uses() + file.defined()) + project.uses() + project.defined();
    return showing == 0 ? 0 : Math.sqrt(Math.sqrt(showing / mentions));
  }
}
