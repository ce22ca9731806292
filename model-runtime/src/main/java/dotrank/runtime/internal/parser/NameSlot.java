package dotrank.runtime.internal.parser;

import java.util.Locale;

/** The syntactic place of a name or keyword, as far as the text before it tells. */
public enum NameSlot {
  COINED("where a new name is made up"),
  STATEMENT("at the start of a statement"),
  OPERATOR("after an operand, where only a keyword can follow"),
  ARGUMENT("at the start of an argument"),
  KEYWORD_VALUE("in the value of a keyword argument, or in a default"),
  VALUE("in an assigned value"),
  RETURNED("after `return` or `yield`"),
  CONDITION("in a condition"),
  ITERABLE("after the `in` of a loop"),
  MANAGER("after `with`"),
  RAISED("after `raise`"),
  CAUGHT("after `except`"),
  BASE("among a class's bases"),
  DECORATOR("after the `@` of a decorator"),
  ANNOTATION("in an annotation"),
  SUBSCRIPT("in a subscript"),
  ELEMENT("in a list or tuple"),
  KEY("in braces, before any colon"),
  FIELD("in a field of an f-string"),
  OTHER("elsewhere in an expression"),
  MODULE("in the module's path of an import"),
  IMPORTED("after `from ... import`");

  private final String where;

  NameSlot(String where) {
    this.where = where;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "The cursor is ...". */
  public String where() {
    return where;
  }

  public boolean isInImport() {
    return this == MODULE || this == IMPORTED;
  }

  /** Elsewhere a string is a docstring, continues another, or cannot stand. */
  public boolean takesNameString() {
    return this != STATEMENT && this != OPERATOR && this != COINED && !isInImport();
  }

  /** Stored tables depend on it, so it does not come from the order of the constants. */
  int hash() {
    return name().hashCode();
  }
}
