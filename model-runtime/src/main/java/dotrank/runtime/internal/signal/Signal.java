package dotrank.runtime.internal.signal;

import java.util.function.BiConsumer;

/**
 * One thing that the model is told about each candidate, as an unsigned byte where 0 means "no
 * evidence". Stored models name the signals that they read, so a released signal must keep its name
 * and its values.
 *
 * @param <E> the evidence that it is computed from
 */
public final class Signal<E> {
  /** How a signal bears on the choice among candidates. */
  public enum Role {
    /** It is the same for every candidate of a list. */
    CONSTANT,
    /** It describes a candidate, or speaks against it. */
    DESCRIPTION,
    /** A higher value speaks for the candidate. Training keeps such rivals by preference. */
    SUPPORT
  }

  private final String name;
  private final SignalGroup group;
  private final SignalScale scale;
  private final String meaning;
  private final BiConsumer<E, SignalColumn> formula;

  // Changed only in the declaration.
  private Role role;
  private boolean readsOccurrences;

  Signal(
      SignalGroup group,
      String suffix,
      SignalScale scale,
      Role role,
      String meaning,
      BiConsumer<E, SignalColumn> formula) {
    this.name = group.id() + "." + suffix;
    this.group = group;
    this.scale = scale;
    this.role = role;
    this.meaning = meaning;
    this.formula = formula;
    this.readsOccurrences = group.readsOccurrences();
  }

  /** For a signal whose role is not the usual one of its kind. */
  public void withRole(Role actual) {
    role = actual;
  }

  /** For a signal that comes from occurrences although its group does not. */
  public void readingOccurrences() {
    readsOccurrences = true;
  }

  public String name() {
    return name;
  }

  public SignalGroup group() {
    return group;
  }

  public SignalScale scale() {
    return scale;
  }

  public Role role() {
    return role;
  }

  /** Whether it can differ between the candidates of one list. */
  public boolean varies() {
    return role != Role.CONSTANT;
  }

  /** One sentence, in which "it" is the candidate. */
  public String meaning() {
    return meaning;
  }

  /** Whether it is 0 in a file that has neither members yet nor a project. */
  public boolean readsOccurrences() {
    return readsOccurrences;
  }

  void write(E evidence, SignalColumn column) {
    formula.accept(evidence, column);
  }
}
