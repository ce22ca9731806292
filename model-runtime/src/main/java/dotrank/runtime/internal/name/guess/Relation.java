package dotrank.runtime.internal.name.guess;

import java.util.List;
import java.util.Locale;

/**
 * One way in which a mention can bear on the cursor. A string, an argument and a definition never
 * share a cursor, so they share these, and with them the network's columns.
 */
public enum Relation {
  CALL(2, "in the same call or import, or is bound in a function of the same name"),
  OWNER(3, "on the same receiver, is the callee's parameter, is inherited, or is a fixture"),
  LABEL(
      2,
      "for the same label, is a field of the receiver's class, or is bound in a class with the same base"),
  PREVIOUS(2, "after the same string, keyword argument or name"),
  TOKENS(1, "after the same 3 tokens"),
  FIELD(2, "in the body of the class that is asked, called or being written"),
  KIND(0.7, "anywhere as the same kind of word"),
  OTHER_KIND(0.3, "anywhere as a related kind of word, such as a field for a string");

  public static final List<Relation> ALL = List.of(values());

  /** In the cheap score. Set by eye, to keep the wanted word. */
  final double weight;

  private final String where;

  Relation(double weight, String where) {
    this.weight = weight;
    this.where = where;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "It stands ...". */
  public String where() {
    return where;
  }
}
