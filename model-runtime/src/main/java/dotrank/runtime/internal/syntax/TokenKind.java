package dotrank.runtime.internal.syntax;

/** What a token is. Keywords are names; comments and blank lines yield no token. */
public enum TokenKind {
  NAME,
  NUMBER,
  STRING,
  /** The prefix and opening quote of an f-string or t-string. */
  FSTRING_START,
  FSTRING_MIDDLE,
  FSTRING_END,
  OPERATOR,
  NEWLINE,
  INDENT,
  DEDENT,
  /** A character that Python has no use for. */
  ERROR
}
