package dotrank.runtime.internal.syntax;

/** Looks back from a dot to where the statement wants its value. */
public record StatementPrefix(Tokens tokens, Brackets brackets, int first) {
  /** In tokens. It bounds the cost of each dot in a huge literal. */
  private static final int LOOK_BACK = 64;

  public int commasBefore(int dot) {
    int opener = brackets.around(dot);
    int commas = 0;
    for (int token = Math.max(first, dot - LOOK_BACK); token < dot; token++) {
      if (token > opener && tokens.is(token, ',') && brackets.around(token) == opener) {
        commas++;
      }
    }
    return commas;
  }

  /** The {@code x} of the nearest {@code x = ...}, {@code "x": ...} or {@code d["x"] = ...}. */
  public int labelBefore(int start) {
    int level = brackets.around(start);
    boolean pastComma = false;
    for (int token = start - 1; token > Math.max(first, start - LOOK_BACK); token--) {
      char operator = tokens.operator(token);
      if (token == level) {
        level = brackets.around(token);
        pastComma = false;
      } else if (brackets.around(token) == level && !pastComma) {
        pastComma = operator == ',';
        if (operator == '=' || (operator == ':' && tokens.is(level, '{'))) {
          int label = tokens.is(token - 1, ']') ? token - 2 : token - 1;
          return tokens.name(label).isEmpty() ? Tokens.NONE : label;
        }
      }
    }
    return Tokens.NONE;
  }
}
