package dotrank.runtime.internal.member;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SignalGroup;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;
import java.util.function.Function;

/** The groups of the signals at a dot. */
public enum MemberSignalGroup implements SignalGroup {
  DOT("the cursor and its list"),
  NAME("the candidate's form and kind"),
  FILE("how the open file uses the candidate"),
  PLACE("where the open file uses and defines the candidate"),
  WORDS("which of the candidate's words stand around the cursor"),
  PROJECT("how the project's other files use the candidate"),
  MEMBER("what kind of member the candidate seems to be"),
  OFFER("what the analyzer says of the candidate, and how complete its list seems"),
  ORDER("where the analyzer puts the candidate, and how the typed letters fit it"),
  HINT("whether a string, keyword or parameter spells the candidate"),
  CORPUS("how the model's training corpus uses the candidate"),
  LIBRARY("how the examples in the docstrings of the file's installed packages use the candidate");

  private final String topic;

  MemberSignalGroup(String topic) {
    this.topic = topic;
  }

  @Override
  public String topic() {
    return topic;
  }

  @Override
  public boolean readsOccurrences() {
    return this == FILE || this == PLACE || this == PROJECT || this == MEMBER;
  }

  <T> SignalDeclarations<MemberEvidence, T> in(
      List<Signal<MemberEvidence>> all,
      Signal.Role role,
      Function<MemberEvidence, SparseRows<T>> rows) {
    return new SignalDeclarations<>(all, this, role, rows);
  }
}
