package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;

/** The form of a candidate's name, and the kind that the analyzer gives it. */
final class FormSignals {
  // LSP's item kinds. Analyzers agree on these, and differ on variable, field and property.
  private static final int METHOD = 2;
  private static final int FUNCTION = 3;
  private static final int CLASS = 7;

  private FormSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    var name =
        new SignalDeclarations<>(
            all, MemberSignalGroup.NAME, Role.DESCRIPTION, MemberEvidence.NAMES);
    name.flag("private", "It starts with an underscore.", CandidateName::isPrivate);
    name.flag("dunder", "It starts and ends with two underscores.", CandidateName::isDunder);
    name.flag(
        "capitalised",
        "It starts with a capital letter.",
        n -> !n.text().isEmpty() && Character.isUpperCase(n.text().charAt(0)));
    name.count("length", "How many characters it has.", n -> n.text().length());
    name.flag(
        "function",
        "The analyzer calls it a function or a method.",
        n -> n.kind() == METHOD || n.kind() == FUNCTION);
    name.flag("class", "The analyzer calls it a class.", n -> n.kind() == CLASS);
  }
}
