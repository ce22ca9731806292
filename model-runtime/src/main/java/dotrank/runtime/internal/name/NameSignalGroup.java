package dotrank.runtime.internal.name;

import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SignalGroup;
import java.util.List;

/** The groups of the signals away from a dot. */
public enum NameSignalGroup implements SignalGroup {
  CURSOR("what kind of place the cursor is in"),
  ITEM("the item's form, and what the analyzer says of it"),
  SCOPE("how the open file binds the name"),
  RECENT("how often and how lately the open file uses the name"),
  ALIKE("whether the open file has the item at places like this one"),
  SPELLING("which of the item's words stand around the cursor"),
  IMPORT("what speaks for importing the item from its module"),
  NEIGHBOURS("whether the project's nearest files have the item at places like this one"),
  USUAL("whether the model's training corpus has the item at places like this one"),
  MENTION("whether the word is a string, keyword argument or definition at places like this one");

  private final String topic;

  NameSignalGroup(String topic) {
    this.topic = topic;
  }

  @Override
  public String topic() {
    return topic;
  }

  SignalDeclarations<NameShortlist, ItemEvidence> in(List<Signal<NameShortlist>> all) {
    Signal.Role role = this == CURSOR ? Signal.Role.CONSTANT : Signal.Role.DESCRIPTION;
    return new SignalDeclarations<>(all, this, role, NameShortlist::rows);
  }
}
