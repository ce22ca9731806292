package dotrank.runtime.internal.signals;

/** What people are told of a signal, be it of members or of names. */
public interface SignalDescription {
  /** Where a signal's information comes from. */
  interface Group {
    /** It starts the names of the group's signals. */
    String id();

    /** Completes "These signals say ...". */
    String topic();
  }

  String name();

  Group group();

  SignalScale scale();

  /** One sentence, in which "it" is the candidate. */
  String meaning();

  /** Whether it can differ between the candidates of one list. */
  boolean varies();
}
