package dotrank.runtime.internal.parser;

/** What one use of a name does with it. */
public enum NameRole {
  READ,
  KEYWORD,
  KEYWORD_ARGUMENT,
  /** A string that could be a name, such as a key or a column. */
  STRING,
  /** Any other string with plain quotes. It could have been a name until it went on. */
  PROSE,
  /** A part of an import that binds nothing: {@code a} and {@code b} in {@code import a.b as c}. */
  IMPORT_PATH,
  ASSIGNED,
  PARAMETER,
  LOOP_VARIABLE,
  /** After the {@code as} of a {@code with} or an {@code except}. */
  TARGET,
  /** A variable of a comprehension or a lambda, which ends with its statement. */
  TEMPORARY,
  IMPORTED,
  FUNCTION,
  CLASS;

  public boolean binds() {
    return compareTo(ASSIGNED) >= 0;
  }
}
