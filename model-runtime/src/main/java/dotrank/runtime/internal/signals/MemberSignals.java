package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.code.Trait;
import dotrank.runtime.internal.index.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What kind of thing a candidate is, and whether anything uses it yet, from file and project. */
final class MemberSignals {
  /** The open file most likely means this very member, and not another of its name. */
  private static final int FILE_WEIGHT = 8;

  private static final List<String> TRAIT_NAMES =
      Arrays.stream(Trait.values())
          .map(trait -> "member." + trait.name().toLowerCase(Locale.ROOT))
          .toList();

  private MemberSignals() {}

  static void write(Sheet all, FileUses[] file, Tally[] project) {
    Sheet sheet = all.where(i -> file[i].first >= 0 || project[i].mentions() > 0);
    for (Trait trait : Trait.values()) {
      sheet.amount(TRAIT_NAMES.get(trait.slot()), i -> share(trait, file[i].tally, project[i]));
    }
    // Code is written to be used: a member that nothing reads yet is waiting for this dot.
    sheet.share(
        "member.unread_in_class_share",
        i -> file[i].tally.reads() == 0 && file[i].declaredInClass ? 1 : 0);
    Sheet unread = sheet.where(i -> isUnread(file[i].tally, project[i]));
    unread.share("member.unread_share", i -> 1);
    unread.queue("member.next_unread_below", i -> file[i].definedBelow);
    unread.queue("member.next_unread_above", i -> file[i].definedAbove);
    unread.queue("member.first_unread", i -> file[i].first);
  }

  private static boolean isUnread(Tally file, Tally project) {
    boolean declared = file.defined() + file.assigned() + project.matches(Facet.OWNER) > 0;
    return declared && file.reads() == 0 && project.reads() == 0;
  }

  private static double share(Trait trait, Tally file, Tally project) {
    double showing = FILE_WEIGHT * file.showing(trait) + project.showing(trait);
    int mentions = FILE_WEIGHT * file.mentions() + project.mentions();
    return showing == 0 ? 0 : Math.sqrt(Math.sqrt(showing / mentions));
  }
}
