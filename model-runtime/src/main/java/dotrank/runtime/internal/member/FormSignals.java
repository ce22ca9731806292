package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;

/** The form of a candidate's name, and the kind that the analyzer gives it. */
final class FormSignals {
  private FormSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var name = MemberSignalGroup.NAME.in(all, Role.DESCRIPTION, MemberEvidence.NAMES);
    name.flag("private", "It starts with an underscore.", CandidateName::isPrivate);
    name.flag("dunder", "It starts and ends with two underscores.", CandidateName::isDunder);
    name.flag("capitalised", "It starts with a capital letter.", CandidateName::isCapitalised);
    name.count("length", "How many characters it has.", n -> n.text().length());
    name.flag(
        "function", "The analyzer calls it a function or a method.", CandidateName::isFunction);
    name.flag("class", "The analyzer calls it a class.", n -> n.kind() == CandidateName.CLASS);
  }
}
