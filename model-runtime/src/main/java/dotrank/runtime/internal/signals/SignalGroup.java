package dotrank.runtime.internal.signals;

import java.util.Locale;

/** Where a signal's information comes from. Its id starts the names of its signals. */
public enum SignalGroup implements SignalDescription.Group {
  DOT("the cursor and its list"),
  NAME("the candidate's form and kind"),
  FILE("how the open file uses the candidate"),
  PLACE("where the open file uses and defines the candidate"),
  WORDS("which of the candidate's words stand around the cursor"),
  PROJECT("how the project's other files use the candidate"),
  MEMBER("what kind of member the candidate seems to be"),
  OFFER("what the analyzer says of the candidate, and how complete its list seems"),
  HINT("whether a string, keyword or parameter spells the candidate"),
  CORPUS("how the model's training corpus uses the candidate");

  private final String topic;

  SignalGroup(String topic) {
    this.topic = topic;
  }

  @Override
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String topic() {
    return topic;
  }

  /** Whether its signals come from the occurrences of members in the file or the project. */
  boolean readsOccurrences() {
    return this == FILE || this == PLACE || this == PROJECT || this == MEMBER;
  }
}
